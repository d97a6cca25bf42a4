-- Operations as Vim operators, which gives them motions, counts and dot-repeat.
local M = {}

local api, fn = vim.api, vim.fn

---What `g@` does next, and again at each `.`.
---@type { operation: sotto.Operation, visual?: boolean, width?: number }?
local pending

---Where the user was before the motion moved the cursor.
---@type { view: table, window: integer, tick: integer }?
local origin

---Set by a text object, which has to borrow the selection.
---@type fun()?
M.restore_selection = nil

local function remember()
  origin = { view = fn.winsaveview(), window = api.nvim_get_current_win(), tick = api.nvim_buf_get_changedtick(0) }
end

-- A repeat passes through no map, so this is the only moment to see where it started.
api.nvim_create_autocmd('ModeChanged', {
  group = api.nvim_create_augroup('sotto.operator', {}),
  pattern = { 'n:no', 'niI:no' },
  callback = function()
    M.restore_selection = nil
    if vim.v.operator == 'g@' then
      remember()
    end
  end,
})

local OPERATORFUNC = "v:lua.require'sotto.operator'.run"
local DROP_DIGIT = api.nvim_replace_termcodes('<Del>', true, false, true)

---The keys that take back the count typed so far.
---@return string
function M.drop_count()
  return vim.v.count > 0 and DROP_DIGIT:rep(#tostring(vim.v.count)) or ''
end

---@param operation sotto.Operation
---@param current? boolean
---@return string keys
function M.begin(operation, current)
  local mode = api.nvim_get_mode().mode:sub(1, 1)
  local visual = mode ~= 'n'
  pending, M.restore_selection = { operation = operation, visual = visual }, nil
  if mode == '\22' then
    pending.width = require('sotto.region').selection_width()
  end
  remember()
  vim.go.operatorfunc = OPERATORFUNC
  if visual or not current then
    return 'g@'
  end
  -- On the last line a count would make the motion fail.
  local is_last = vim.v.count > 1 and require('sotto.region').current().last[1] == fn.line('$')
  return (is_last and M.drop_count() or '') .. 'g@_'
end

---@param motion 'line'|'char'|'block'
function M.run(motion)
  local from = origin
  origin = nil
  if from and (from.window ~= api.nvim_get_current_win() or from.tick ~= api.nvim_buf_get_changedtick(0)) then
    from = nil
  end
  if M.restore_selection then
    M.restore_selection()
    M.restore_selection = nil
  end
  local region = pending and require('sotto.region').operated(motion, pending.width)
  if region then
    region.visual = pending.visual
    local run = pending.operation.run or require('sotto.edit').run
    run(pending.operation, region, from and from.view)
  end
end

return M
