-- The configuration behind scripts/demo.
vim.opt.runtimepath:prepend((vim.env.SOTTO_ROOT:gsub(',', '\\,')))

-- The plugin's folder may be read-only, so the help gets its tags in a copy.
local help = vim.fn.tempname()
vim.fn.mkdir(help .. '/doc', 'p')
for _, name in ipairs(vim.fn.readdir(vim.env.SOTTO_ROOT .. '/doc')) do
  vim.fn.writefile(vim.fn.readfile(vim.env.SOTTO_ROOT .. '/doc/' .. name), help .. '/doc/' .. name)
end
vim.cmd('helptags ' .. vim.fn.fnameescape(help .. '/doc'))
vim.opt.runtimepath:append((help:gsub(',', '\\,')))

vim.o.number = true
-- The default icons need a font that the terminal may lack.
require('sotto').setup({ explorer = { theme = { icon_glyph_set = 'emoji' }, options = { session = false } } })

---@param title string
local function show(title)
  io.stdout:write('--- ', title, '\n', table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n'), '\n')
end

---@param keys string
local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), 'tx', false)
end

---Waits until the tree has changed, and then until it has stopped changing.
---@param lines string[] What it held before.
local function await_tree(lines)
  local function has_changed()
    local now = vim.api.nvim_buf_get_lines(0, 0, -1, true)
    local differs = not vim.deep_equal(now, lines)
    lines = now
    return differs
  end
  local changes = vim.wait(10000, has_changed)
  while changes do
    changes = vim.wait(200, has_changed)
  end
end

local function explore()
  local installed = require('sotto').install()
  local keys = vim.env.SOTTO_DEMO_KEYS or 'j<CR>'
  io.stderr:write('\n')
  if installed then
    vim.wait(10000, function()
      return vim.api.nvim_buf_line_count(0) > 1
    end)
    vim.wait(200)
    show('before')
    local before = vim.api.nvim_buf_get_lines(0, 0, -1, true)
    press(keys)
    await_tree(before)
    show('after ' .. keys)
  end
  vim.cmd(installed and 'quitall!' or 'cquit')
end

local function comment()
  local installed = require('sotto').install()
  local keys, tick = vim.env.SOTTO_DEMO_KEYS or 'gcc', vim.b.changedtick
  io.stderr:write('\n')
  if installed then
    show('before')
    press(keys)
    show('after ' .. keys)
  end
  vim.cmd(vim.b.changedtick == tick and 'cquit' or 'quitall!')
end

if vim.env.SOTTO_DEMO_HEADLESS then
  local demonstrate = vim.fn.isdirectory(vim.fn.argv(0)) == 1 and explore or comment
  vim.api.nvim_create_autocmd('VimEnter', { callback = vim.schedule_wrap(demonstrate) })
end
