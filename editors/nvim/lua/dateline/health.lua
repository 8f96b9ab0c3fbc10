local M = {}

---@param command string
---@return nil
local function check_binary(command)
  if vim.fn.executable(command) == 0 then
    vim.health.error(('`%s` was not found'):format(command), {
      "Run `cargo install --path .` in a copy of Dateline's source,",
      "or give its path: `vim.lsp.config('dateline', { cmd = { '/path/to/dateline', 'lsp' } })`",
    })
    return
  end
  local result = vim.system({ command, '--version' }, { text = true }):wait()
  if result.code == 0 then
    vim.health.ok(('%s at %s'):format(vim.trim(result.stdout), vim.fn.exepath(command)))
  else
    vim.health.error(('`%s --version` failed: %s'):format(command, result.stderr))
  end
end

---@return nil
function M.check()
  vim.health.start('Dateline')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('Dateline needs Neovim 0.11 or later')
    return
  end
  local config = vim.lsp.config.dateline
  if type(config.cmd) == 'table' then
    check_binary(config.cmd[1])
  end
  if #vim.lsp.get_clients({ name = 'dateline' }) > 0 then
    vim.health.ok('The server is running')
  else
    vim.health.info('The server starts with a buffer of type ' .. table.concat(config.filetypes, ', '))
  end
end

return M
