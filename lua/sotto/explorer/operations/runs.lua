-- The operations whose steps are being taken. What is noted here outlives the explorer's process.
local buffers = require('sotto.explorer.operations.buffers')
local ownership = require('sotto.explorer.operations.buffers.ownership')
local paths = require('sotto.explorer.paths')
local queue = require('sotto.explorer.keys.queue')
local typeahead = require('sotto.explorer.keys.typeahead')

local api = vim.api

local M = {}

local EVENT = 'SottoFiles'
---A process may die after a run's end, and before it has written that down.
local MOST_ENDED = 8

---@alias sotto.FileChange { action: string, path: string, to?: string, isFolder: boolean }

---@class sotto.Run
---@field id integer
---@field operation string
---@field activity string Such as "moving 3 entries".
---@field plan string Only the explorer's process reads this and `edits`.
---@field edits? string What the language servers want changed.
---@field edited table<string, sotto.Edited> By path, what became of that.
---@field changes sotto.FileChange[] Those made so far.
---@field followed integer How many of them the buffers have followed.
---@field announced integer How many of them the event has carried.
---@field files sotto.BufferFiles
---@field is_finished? boolean
---@field has_typed? boolean

---@type table<integer, sotto.Run>
M.active = {}
---The latest first.
---@type sotto.Run[]
M.ended = {}

local last_id = 0
local namespace = api.nvim_create_namespace('sotto.operations')

---@param key string
local function note_key(key)
  -- A key that is only being held has not been typed yet.
  if typeahead.is_waiting() or key == queue.IGNORE then
    return
  end
  for _, run in pairs(M.active) do
    run.has_typed = true
  end
end

---Handing thousands of changes to an event takes several frames, so it is done only for a listener.
---@return boolean
local function has_listener()
  for _, autocmd in ipairs(api.nvim_get_autocmds({ event = 'User' })) do
    if autocmd.buflocal or vim.fn.match(EVENT, vim.fn.glob2regpat(autocmd.pattern)) >= 0 then
      return true
    end
  end
  return false
end

---@param run sotto.Run
local function announce(run)
  local first = run.announced + 1
  run.announced = #run.changes
  if first > #run.changes or not has_listener() then
    return
  end
  local data = { operation = run.operation, changes = vim.list_slice(run.changes, first) }
  vim.g.sotto_files = data
  local event = { pattern = EVENT, modeline = false }
  event.data = vim.fn.has('nvim-0.8') == 1 and data or nil
  api.nvim_exec_autocmds('User', event)
end

---@param start { operation: string, activity: string, plan: string, is_late?: boolean } Late is after the steps.
---@return sotto.Run
function M.begin(start)
  last_id = last_id + 1
  local files = start.is_late and {} or buffers.files()
  local empty = { id = last_id, changes = {}, followed = 0, announced = 0, edited = {}, files = files }
  M.active[last_id] = vim.tbl_extend('error', start, empty)
  vim.on_key(note_key, namespace)
  return M.active[last_id]
end

---@param id integer Of a run that has ended.
---@return sotto.Run
function M.resume(id)
  for index, run in ipairs(M.ended) do
    if run.id == id then
      M.active[id] = table.remove(M.ended, index)
    end
  end
  return M.active[id]
end

---@param run sotto.Run
function M.stop(run)
  M.active[run.id] = nil
  table.insert(M.ended, 1, run)
  M.ended[MOST_ENDED + 1] = nil
  if next(M.active) == nil then
    vim.on_key(nil, namespace)
  end
  announce(run)
end

-- A buffer belongs to the file that it last read or wrote, also in the middle of a run.
api.nvim_create_autocmd({ 'BufReadPost', 'BufWritePost' }, {
  group = api.nvim_create_augroup('sotto.explorer.runs', {}),
  callback = function(event)
    for _, run in ipairs(vim.list_extend(vim.tbl_values(M.active), M.ended)) do
      if not run.is_finished and paths.from_editor(event.match) == paths.of_buffer(event.buf) then
        run.files[event.buf] = ownership.file_of(event.buf)
      end
    end
  end,
})

return M
