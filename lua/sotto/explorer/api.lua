-- The explorer's Lua API, which `:help sotto-explorer-api` describes. Only what acts starts the daemon.

---@class sotto.explorer.Api
local M = {}

local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')
local rows = require('sotto.explorer.view.rows')
local scripts = require('sotto.explorer.actions.scripts')
local sidebar = require('sotto.explorer.windows.sidebar')

---@alias sotto.explorer.Done fun(failure: string?)

---@return boolean
function M.is_open()
  return sidebar.find() ~= nil
end

function M.close()
  local window = sidebar.find()
  if window then
    sidebar.close(window)
  end
end

---@param options? sotto.ExploreOptions
function M.explore(options)
  require('sotto.explorer.command').explore(options)
end

M.entry = scripts.entry
M.selection = scripts.selection

---@return string?
function M.root()
  return M.is_open() and rows.at(1).path or nil
end

---@param value any
---@return string
local function described(value)
  return value == nil and 'nil' or value == '' and 'an empty string' or 'a ' .. type(value)
end

---@param name string
function M.run(name)
  if type(name) ~= 'string' then
    return log.fail(("run() takes an action's name, not %s"):format(described(name)))
  elseif not M.is_open() then
    require('sotto.explorer').configure()
  end
  require('sotto.explorer.actions.run').action(name)
end

---@param name string
---@param given any[] Its paths.
---@param count integer How many there are, nil or not.
---@param done any
local function call(name, given, count, done)
  if done ~= nil and not vim.is_callable(done) then
    return log.fail(('%s() takes a function as `done`, not %s'):format(name, described(done)))
  end
  local function conclude(failure)
    if done then
      scripts.call(('the `done` of %s()'):format(name), done, failure)
    elseif failure then
      log.fail(failure)
    end
  end
  for index = 1, count do
    if type(given[index]) ~= 'string' or given[index] == '' then
      local mistake = ('%s() takes a path, not %s'):format(name, described(given[index]))
      log.fail(mistake)
      return done and vim.schedule_wrap(conclude)(mistake)
    end
  end
  if count == 0 then
    return vim.schedule(conclude)
  end
  require('sotto.explorer').configure()
  local fields = { name = name, paths = vim.tbl_map(paths.absolute, given), cwd = paths.cwd() }
  fields.is_folder = paths.ends_in_slash(given[1])
  require('sotto.explorer.channel').send('call', fields, conclude)
  require('sotto.explorer.keys.typeahead').wait_soon()
end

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
