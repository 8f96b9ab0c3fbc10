if vim.g.loaded_dateline or vim.fn.has('nvim-0.11') == 0 then
  return
end
vim.g.loaded_dateline = true

-- Groups that have a colour of their own in the default scheme, as in most others.
---@type table<string, string>
local groups = {
  date = 'String',
  time = 'String',
  duration = 'String',
  recurrence = 'String',
  person = 'Function',
  place = 'Identifier',
  organisation = 'DiagnosticWarn',
  name = 'Special',
}

---@return nil
local function link_highlights()
  for token_type, group in pairs(groups) do
    vim.api.nvim_set_hl(0, '@lsp.type.' .. token_type, { link = group, default = true })
  end
end

link_highlights()
vim.api.nvim_create_autocmd('ColorScheme', {
  group = vim.api.nvim_create_augroup('dateline', {}),
  callback = link_highlights,
})

-- Neovim has no file type of its own for these. The low priority leaves another plugin's in force.
vim.filetype.add({
  pattern = {
    ['.*%.mdx'] = { 'mdx', { priority = -math.huge } },
    ['.*%.fountain'] = { 'fountain', { priority = -math.huge } },
  },
})

if vim.g.dateline_autostart ~= false then
  vim.lsp.enable('dateline')
end
