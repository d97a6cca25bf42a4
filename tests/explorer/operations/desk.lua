-- What a person does with buffers between the tree's keys, as commands that a burst of keys can hold.
local api, fn = vim.api, vim.fn

local Desk = { written = {} }
_G.Desk = Desk

vim.o.hidden = true
vim.o.backupskip = ''
-- A person who is told of another program's change keeps the buffer as it is.
api.nvim_create_autocmd('FileChangedShell', { command = "let v:fcs_choice = ''" })

-- A copy of the project would lie beside it and draw the root upward, where random keys must never act.
local project, run = fn.getcwd(), require('sotto.explorer.actions.run')
local explorer, action = require('sotto').explorer, run.action
function run.action(name)
  if not vim.startswith(explorer.root() .. '/', project .. '/') then
    Desk.strayed_to = explorer.root()
  else
    action(name == 'duplicate' and explorer.entry().path == project and 'new' or name)
  end
end

local function buffers()
  local found = vim.tbl_filter(function(buffer)
    return api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and api.nvim_buf_get_name(buffer) ~= ''
  end, api.nvim_list_bufs())
  table.sort(found, function(one, other)
    return api.nvim_buf_get_name(one) < api.nvim_buf_get_name(other)
  end)
  return found
end

local function pick(number)
  local all = buffers()
  return all[number % math.max(1, #all) + 1]
end

-- A name that no file has makes a draft.
function Desk.open(name)
  if fn.isdirectory(name) == 0 then
    pcall(fn.bufload, fn.bufadd(name))
  end
end

function Desk.write(number, text)
  local buffer = pick(number)
  if buffer then
    api.nvim_buf_set_lines(buffer, -1, -1, true, { text })
    table.insert(Desk.written, text)
  end
end

-- A refusal is as good as a save. Neovim's question about a stale buffer is left to the test.
function Desk.save(number, unless_stale)
  local buffer = pick(number)
  if buffer and not (unless_stale and vim.b[buffer].is_stale) then
    api.nvim_buf_call(buffer, function()
      pcall(vim.cmd, 'silent write')
    end)
  end
end

function Desk.back_to_tree()
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    if api.nvim_buf_is_valid(buffer) and vim.bo[buffer].filetype == 'sotto-names' then
      api.nvim_buf_delete(buffer, { force = true })
    end
  end
  api.nvim_set_current_win(fn.bufwinid(fn.bufnr('sotto://explorer')))
end

function Desk.state()
  return vim.tbl_map(function(buffer)
    local name = fn.fnamemodify(api.nvim_buf_get_name(buffer), ':~:.')
    return { name = name, modified = vim.bo[buffer].modified, lines = api.nvim_buf_get_lines(buffer, 0, -1, true) }
  end, buffers())
end
