-- The plugin and the real server, in real Neovim. From the repository's root, with `dateline` on PATH:
--   nvim --clean --headless -n -l editors/nvim/test/run.lua
local folder = vim.fn.tempname()
vim.fn.mkdir(folder)
vim.fn.writefile(vim.fn.readfile('examples/draft.md'), folder .. '/draft.md')

-- Installed as plugin managers do it: the whole repository, as a package.
vim.fn.mkdir(folder .. '/pack/test/opt', 'p')
assert(vim.uv.fs_symlink(vim.fn.getcwd(), folder .. '/pack/test/opt/dateline'))
vim.opt.packpath:prepend(folder)
vim.cmd.packadd('dateline')
vim.cmd.edit(folder .. '/draft.md')

local function eventually(what, probe)
  assert(vim.wait(20000, probe, 50), 'timed out waiting for ' .. what)
end

--- Puts the cursor on `word`, and gives its row and column from 0.
local function go_to(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\C\\V' .. word, 'c') > 0, word .. ' is not in the buffer')
  return vim.fn.line('.') - 1, vim.fn.col('.') - 1
end

local function token_at(word)
  return (vim.lsp.semantic_tokens.get_at_pos(0, go_to(word)) or {})[1]
end

--- The colour that Neovim gives `word` once it has a token of that type.
local function colour_of(word, token_type)
  eventually(word .. ' as ' .. token_type, function()
    return (token_at(word) or {}).type == token_type
  end)
  local colour = vim.api.nvim_get_hl(0, { name = '@lsp.type.' .. token_type, link = false }).fg
  assert(colour and colour ~= vim.api.nvim_get_hl(0, { name = 'Normal' }).fg, token_type .. ' looks like plain text')
  return colour
end

local function assert_hover(word, ...)
  go_to(word)
  vim.lsp.buf.hover()
  eventually('a hover', function()
    return vim.b.lsp_floating_preview and vim.api.nvim_win_is_valid(vim.b.lsp_floating_preview)
  end)
  local window = vim.b.lsp_floating_preview
  local text = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), '\n')
  vim.api.nvim_win_close(window, true)
  for _, expected in ipairs({ ... }) do
    assert(text:find(expected, 1, true), ('%q is not in the hover:\n%s'):format(expected, text))
  end
end

local function wait_for_rules(expected)
  eventually('the diagnostics ' .. expected, function()
    local codes = vim.tbl_map(function(diagnostic)
      return diagnostic.code
    end, vim.diagnostic.get(0))
    table.sort(codes)
    return table.concat(codes, ' ') == expected
  end)
end

local function apply_action(word, title)
  go_to(word)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
end

local passed, failed = 0, 0
local function test(name, body)
  local ok, problem = pcall(body)
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  io.write(ok and 'ok   ' or 'FAIL ', name, ok and '' or ': ' .. problem, '\n')
end

test('dates, people, places and organisations have colours of their own', function()
  local seen = {}
  for word, token_type in pairs({ ['2019'] = 'date', Ingrid = 'person', Oslo = 'place', Reuters = 'organisation' }) do
    seen[colour_of(word, token_type)] = true
  end
  assert(vim.tbl_count(seen) == 4)
  assert(token_at('next Friday').modifiers.timeModifier)
  assert(not token_at('May`'), 'code is not prose')
end)

test('hover gives the date and the constituent tags', function()
  assert_hover('next Friday', 'Friday 20 March 2026, in 9 days', '`next` M modifier', '`Friday` T time token')
end)

test('colours and hover follow typing', function()
  vim.cmd('normal! Go')
  vim.cmd('normal! o🙂 She met Alan Turing on 9 June 1950.')
  colour_of('Turing', 'person')
  assert_hover('1950', 'Friday 9 June 1950', '1950-06-09')
end)

test('a quick fix mends a wrong weekday', function()
  wait_for_rules('impossible-date name-variant weekday-mismatch')
  apply_action('Tuesday', 'Change the weekday to Wednesday')
  wait_for_rules('impossible-date name-variant')
  go_to('on Wednesday 15 April 2026')
end)

test('a decision is saved in dateline.toml and takes effect', function()
  apply_action('Sorenson', '"Sorenson" is a place')
  colour_of('Sorenson', 'place')
  wait_for_rules('impossible-date')
  assert(vim.deep_equal(vim.fn.readfile(folder .. '/dateline.toml'), { '[names]', 'place = ["Sorenson"]' }))
end)

test('rename changes the sure mentions, and says which it left', function()
  local lines = { 'We met Helen Thorne and Clara Thorne.', '', 'Helen waved, but Miss Thorne was shy.' }
  vim.fn.writefile(lines, folder .. '/story.md')
  vim.cmd.split(folder .. '/story.md')
  colour_of('Helen', 'person')
  vim.lsp.buf.rename('Eva Hale')
  eventually('the new name', function()
    return vim.fn.getline(1) == 'We met Eva Hale and Clara Thorne.'
  end)
  assert(vim.fn.getline(3) == 'Eva waved, but Miss Thorne was shy.')
  eventually('the message', function()
    return vim.fn.execute('messages'):find('story.md:3 “Miss Thorne”', 1, true)
  end)
end)

--- Opens a copy of one of the samples.
local function open_sample(name)
  vim.fn.writefile(vim.fn.readfile('tests/data/formats/' .. name), folder .. '/' .. name)
  vim.cmd('silent only! | hide edit ' .. folder .. '/' .. name)
end

test('a LaTeX draft is coloured, explained, followed and fixed in its own syntax', function()
  open_sample('draft.tex')
  colour_of('Ren', 'person')
  assert(not token_at('Hidden'), 'a comment is not prose')
  assert_hover('tomorrow', '2026-03-12')
  wait_for_rules('weekday-mismatch')
  apply_action('Tuesday', 'Change the date to Tuesday 14 April')
  wait_for_rules('')
  go_to('Tuesday 14\\\\textsuperscript{th}~April 2026')
  vim.fn.append(go_to('end{document}'), { '', 'We owe \\emph{Alan Turing} $5', '', 'It ends on 9~June 1950.' })
  colour_of('Turing', 'person')
  assert_hover('1950', 'Friday 9 June 1950')
end)

test('every format of text is attached to, and other JSON and source code are not', function()
  for _, extension in ipairs({ 'mdx', 'typ', 'rst', 'adoc', 'org', 'html', 'fountain', 'ipynb', 'eml' }) do
    open_sample('draft.' .. extension)
    colour_of('tomorrow', 'date')
    assert(not token_at('Hidden'), 'markup is not prose in .' .. extension)
  end
  for _, name in ipairs({ 'data.json', 'tool.py' }) do
    vim.cmd('hide edit ' .. folder .. '/' .. name)
    vim.wait(300)
    assert(#vim.lsp.get_clients({ bufnr = 0 }) == 0, name)
  end
end)

test('an unsaved buffer is tagged', function()
  vim.cmd('new | setfiletype text')
  vim.cmd('normal! iRing Grace Hopper tomorrow.')
  colour_of('tomorrow', 'date')
end)

test(':checkhealth finds the binary, or says how to install it', function()
  local function report()
    vim.cmd('silent checkhealth dateline')
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
  end
  assert(report():find('OK dateline %d'))
  vim.lsp.config('dateline', { cmd = { 'no-such-dateline' } })
  assert(report():find('cargo install'))
end)

io.write(('%d passed, %d failed\n'):format(passed, failed))
os.exit(failed == 0 and 0 or 1)
