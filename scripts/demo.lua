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
require('sotto').setup()

---@param title string
local function show(title)
  io.stdout:write('--- ', title, '\n', table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n'), '\n')
end

local function type_keys()
  local installed = require('sotto').install()
  local keys, tick = vim.env.SOTTO_DEMO_KEYS or 'gcc', vim.b.changedtick
  io.stderr:write('\n')
  if installed then
    show('before')
    vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), 'tx', false)
    show('after ' .. keys)
  end
  vim.cmd(vim.b.changedtick == tick and 'cquit' or 'quitall!')
end

if vim.env.SOTTO_DEMO_HEADLESS then
  vim.api.nvim_create_autocmd('VimEnter', { callback = vim.schedule_wrap(type_keys) })
end
