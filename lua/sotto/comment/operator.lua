-- Operations as Vim operators, which gives them motions, counts and dot-repeat.
local M = {}

local api, fn = vim.api, vim.fn

---What `g@` does next, and again at each `.`.
---@type { request: sotto.Request, visual?: boolean, width?: number, has_run?: boolean }?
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
  group = api.nvim_create_augroup('sotto.comment.operator', {}),
  pattern = { 'n:no', 'niI:no' },
  callback = function()
    M.restore_selection = nil
    if vim.v.operator == 'g@' then
      remember()
    end
  end,
})

local OPERATORFUNC = "v:lua.require'sotto.comment.operator'.run"

---The keys of `g@` on [count] lines. None is a special key, since the user's map may translate them once more.
---@return string
local function on_lines()
  local is_count_too_large = vim.v.count > 1 and require('sotto.comment.region').current().last[1] == fn.line('$')
  if not is_count_too_large then
    return 'g@_'
  end
  -- On the last line `_` fails with a count. Escape drops that, but would also end a CTRL-O; `0` ignores it.
  return api.nvim_get_mode().mode == 'n' and '\27g@_' or 'g@V0'
end

---@param request sotto.Request
---@param current? boolean
---@return string keys
function M.begin(request, current)
  local mode = api.nvim_get_mode().mode:sub(1, 1)
  local visual = mode ~= 'n'
  pending, M.restore_selection = { request = request, visual = visual }, nil
  if mode == '\22' then
    pending.width = require('sotto.comment.region').selection_width()
  end
  remember()
  vim.go.operatorfunc = OPERATORFUNC
  return current and not visual and on_lines() or 'g@'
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
  local region = pending and require('sotto.comment.region').operated(motion, pending.width)
  if region then
    region.visual = pending.visual
    region.is_repeat = pending.has_run
    pending.has_run = true
    local run = pending.request.run or require('sotto.comment.edit').run
    run(pending.request, region, from and from.view)
  end
end

return M
