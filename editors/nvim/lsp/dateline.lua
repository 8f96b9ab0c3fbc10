local prose = {
  'markdown', 'mdx', 'quarto', 'rmd', 'pandoc', 'text', 'gitcommit', 'tex', 'plaintex', 'typst', 'rst', 'asciidoc',
  'org', 'html', 'xhtml', 'htmldjango', 'fountain', 'mail', 'json',
}
local code = {
  'bash', 'c', 'cpp', 'cs', 'go', 'haskell', 'java', 'javascript', 'javascriptreact', 'julia', 'kotlin', 'lua', 'php',
  'python', 'r', 'ruby', 'rust', 'scala', 'sh', 'sql', 'swift', 'typescript', 'typescriptreact', 'zsh',
}
local reads_code = vim.g.dateline_code_comments == true

---@type vim.lsp.Config
return {
  cmd = { 'dateline', 'lsp' },
  filetypes = vim.list_extend(prose, reads_code and code or {}),
  init_options = reads_code and { code_comments = true } or nil,
  root_markers = { 'dateline.toml', '.git' },
  ---@param buffer integer
  ---@param attach fun(root: string?)
  root_dir = function(buffer, attach)
    -- Of JSON, only a notebook has prose. With no root given, Neovim goes by the markers.
    if vim.bo[buffer].filetype ~= 'json' or vim.endswith(vim.api.nvim_buf_get_name(buffer), '.ipynb') then
      attach(nil)
    end
  end,
}
