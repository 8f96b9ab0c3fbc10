---@type vim.lsp.Config
return {
  cmd = { 'dateline', 'lsp' },
  filetypes = { 'markdown', 'text', 'gitcommit' },
  root_markers = { 'dateline.toml', '.git' },
}
