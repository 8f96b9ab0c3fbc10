std = "luajit"
globals = { "vim" }
exclude_files = { "**/node_modules" }
