-- The explorer's Lua API, which `:help sotto-explorer-api` describes. Only what acts starts the daemon.

---@class sotto.explorer.Api
local M = {}

local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')
local scripts = require('sotto.explorer.actions.scripts')
local sidebar = require('sotto.explorer.windows.sidebar')

---@alias sotto.explorer.Done fun(failure: string?)

---@return boolean
function M.is_open()
  return sidebar.find() ~= nil
end

---A timer's callback may not touch the editor, so there the work is put off.
---@generic F: function
---@param work F
---@return F
local function anywhere(work)
  local later = vim.schedule_wrap(work)
  return function(...)
    scripts.requests = scripts.requests + 1
    local now = vim.in_fast_event() and later or work
    now(...)
  end
end

M.close = anywhere(function()
  local window = sidebar.find()
  if window then
    sidebar.close(window)
  end
end)

---@type fun(options?: sotto.ExploreOptions)
M.explore = anywhere(function(options)
  require('sotto.explorer.command').explore(options)
end)

M.entry, M.root, M.selection = scripts.entry, scripts.root, scripts.selection

---@param value any
---@return string
local function described(value)
  if type(value) == 'table' and value.path then
    return 'an entry; give its .path'
  end
  return value == nil and 'nil' or value == '' and 'an empty string' or 'a ' .. type(value)
end

---The window of a plugin's prompt that `run()` has opened.
---@type integer?
local prompt_window

---@type fun(name: string)
M.run = anywhere(function(name)
  local window = vim.api.nvim_get_current_win()
  if type(name) ~= 'string' then
    return log.fail(("run() takes an action's name, not %s"):format(described(name)))
  elseif window == prompt_window then
    return log.fail(('"%s" was not run, since a prompt is open'):format(name))
  elseif not M.is_open() then
    require('sotto.explorer').configure()
  end
  if name ~= 'cancel' and name ~= 'quit' then
    require('sotto.explorer.keys.typeahead').wait()
  end
  require('sotto.explorer.actions.run').action(name)
  local action, now = require('sotto.explorer.actions').named[name], vim.api.nvim_get_current_win()
  local has_asked = vim.bo.buftype == 'prompt' or action and action.names and vim.bo.buftype ~= ''
  prompt_window = has_asked and now ~= window and now ~= sidebar.find() and now or nil
end)

---The `done` functions that are due, oldest first.
---@type fun()[]
local due = {}

---While keys are held nothing else can wait, and `done` is where a script goes on with `run()`.
local function call_due()
  while due[1] do
    if require('sotto.explorer.keys.typeahead').is_waiting() then
      return vim.defer_fn(call_due, 5)
    end
    table.remove(due, 1)()
  end
end

---@param name string
---@param given any[]
---@param count integer How many are given, nil or not.
---@return string[]? paths
---@return string? mistake
local function checked(name, given, count)
  local found = {}
  for index = 1, count do
    if type(given[index]) ~= 'string' or given[index] == '' then
      return nil, ('%s() takes a path, not %s'):format(name, described(given[index]))
    end
    local path, problem = paths.given(given[index])
    if not path then
      return nil, problem
    end
    found[index] = path
  end
  return found
end

---@type fun(name: string, given: any[], count: integer, done: any)
local call = anywhere(function(name, given, count, done)
  if done ~= nil and not vim.is_callable(done) then
    return log.fail(('%s() takes a function as `done`, not %s'):format(name, described(done)))
  end
  local function conclude(failure)
    if done then
      table.insert(due, function()
        scripts.call(('the `done` of %s()'):format(name), done, failure)
      end)
      call_due()
    elseif failure then
      log.fail(failure)
    end
  end
  local found, mistake = checked(name, given, count)
  if not found then
    log.fail(mistake)
    return done and vim.schedule_wrap(conclude)(mistake)
  elseif count == 0 then
    return vim.schedule(conclude)
  end
  require('sotto.explorer').configure()
  local fields = { name = name, paths = found, cwd = paths.cwd(), is_folder = paths.ends_in_slash(given[count]) }
  fields.is_at_cursor = (scripts.entry() or {}).path == found[1]
  require('sotto.explorer.channel').send('call', fields, conclude)
  require('sotto.explorer.keys.typeahead').wait_soon()
end)

---@param path string A folder is made if it ends in a slash.
---@param done? sotto.explorer.Done
function M.create(path, done)
  call('create', { path }, 1, done)
end

---@param from string
---@param to string The new path.
---@param done? sotto.explorer.Done
function M.move(from, to, done)
  call('move', { from, to }, 2, done)
end

---@param from string
---@param to string The new path.
---@param done? sotto.explorer.Done
function M.copy(from, to, done)
  call('copy', { from, to }, 2, done)
end

---@param list string[]|string
---@param done? sotto.explorer.Done
function M.trash(list, done)
  local is_list = type(list) == 'table' and vim.tbl_count(list) == #list
  call('trash', is_list and list or { list }, is_list and #list or 1, done)
end

return M
