-- The channel to the explorer's daemon. Nothing here waits, and what a dead daemon left unserved goes to the next.
local M = {}

local api = vim.api
local buffer = require('sotto.explorer.view.buffer')
local deliveries = require('sotto.explorer.channel.messages').to_daemon
local holds = require('sotto.explorer.keys.holds')
local log = require('sotto.host.log')
local starting = require('sotto.explorer.channel.start')
local typeahead = require('sotto.explorer.keys.typeahead')

---A daemon that owes an answer and is silent for this many seconds has hung.
local PATIENCE = 5
---A daemon that has lived this long, or has served a key, is not in a loop of crashes.
local PROBATION_MILLISECONDS = 3000

---Changes whenever a process starts or ends.
M.life = 0
---Whether a window shows the tree, so that a dead daemon must be replaced at once.
M.is_needed = false

---@alias sotto.explorer.Message { name: string, fields: table, tries: integer }

---@type sotto.explorer.Message[]
local unserved = {}
---By serial, who waits for the end of a message's operation.
---@type table<integer, fun(failure: string?)>
local callbacks = {}
local serial = 0
local silent_seconds, patience, is_timing = 0, PATIENCE, false
local daemon

---@param message sotto.explorer.Message
local function dispatch(message)
  if message.name == 'show' then
    message.fields.buffer = buffer.number or 0
    message.fields.rows = buffer.exists() and api.nvim_buf_line_count(buffer.number) or 0
  end
  if daemon:notify(message.name, message.fields) then
    message.tries = message.tries + 1
  end
end

---Counts seconds in which the editor was free to listen, since a busy editor is no fault of the daemon's.
local function time_silence()
  local state = daemon:status().state
  local is_owed = #unserved > 0 or holds.any() or next(callbacks) ~= nil
  is_timing = is_owed and (state == 'running' or state == 'starting')
  if not is_timing then
    return
  end
  vim.defer_fn(time_silence, 1000)
  if #unserved == 0 then
    M.send('ping', {})
  end
  -- A first start may have to compile.
  silent_seconds = silent_seconds + (state == 'running' and 1 or 0.2)
  if silent_seconds > patience then
    -- It may only have been slow, and must get further the next time.
    patience = 2 * patience
    log.say('the explorer gave no answer, and is started again')
    daemon:restart()
  end
end

local function watch()
  if not is_timing then
    silent_seconds = 0
    time_silence()
  end
end

local function on_start()
  M.life = M.life + 1
  silent_seconds = 0
  M.send('start', starting.greeting(M.life))
  vim.tbl_map(dispatch, unserved)
  watch()
  local life = M.life
  vim.defer_fn(function()
    if life == M.life then
      daemon.deaths = 0
    end
  end, PROBATION_MILLISECONDS)
end

---@param ending { serial: integer, failure?: string }
function M.done(ending)
  local callback = callbacks[ending.serial]
  callbacks[ending.serial] = nil
  if callback then
    vim.schedule_wrap(callback)(ending.failure)
  end
end

---@param serials integer[] Of messages whose results will never come.
---@param failure string
local function lose(serials, failure)
  for _, lost in ipairs(serials) do
    holds.lose(lost)
    M.done({ serial = lost, failure = failure })
  end
  typeahead.wait_soon()
end

local function start()
  if vim.v.exiting == vim.NIL then
    daemon:start()
  end
  if daemon:status().state == 'failed' then
    local serials = vim.tbl_map(function(message)
      return message.fields.serial
    end, unserved)
    unserved = {}
    lose(serials, daemon:status().error)
    holds.remove_rows()
  end
end

local function on_stop()
  M.life = M.life + 1
  local kept, is_kept, lost = {}, {}, {}
  for _, message in ipairs(unserved) do
    is_kept[message.fields.serial] = message.tries < deliveries[message.name].tries
    table.insert(is_kept[message.fields.serial] and kept or lost, message)
  end
  unserved = kept
  local function is_cut_short(running)
    return not is_kept[running]
  end
  local keys, calls = vim.tbl_filter(is_cut_short, holds.operations()), vim.tbl_keys(callbacks)
  local serials = vim.list_extend(vim.tbl_filter(is_cut_short, calls), keys)
  for _, message in ipairs(lost) do
    serials[#serials + 1] = message.fields.serial
  end
  lose(serials, 'the explorer ended before it had finished')
  if #keys > 0 and vim.v.exiting == vim.NIL then
    log.say('the explorer ended; type <Esc> to go on')
  end
  local operations = package.loaded['sotto.explorer.operations.inbox']
  if operations then
    operations.interrupted()
  end
  -- The next one tidies up after an operation.
  if M.is_needed or #keys + #calls > 0 then
    vim.schedule(start)
  end
end

daemon = require('sotto.host.daemon').new({
  name = 'explorer',
  main = 'src/explorer/main.ts',
  config = require('sotto.config'),
  permissions = starting.permissions,
  on_start = on_start,
  on_stop = on_stop,
})
M.daemon = daemon

---Sends a message as `messages.lua` says. If that holds the keys which follow, the caller sees to the wait.
---@param name string
---@param fields table An operation's `names` is how many names it may ask for.
---@param on_done? fun(failure: string?) For a `call`.
function M.send(name, fields, on_done)
  local delivery = deliveries[name]
  if not delivery.tries then
    return daemon:notify(name, fields)
  end
  serial = serial + 1
  local status, names = daemon:status(), fields.names
  fields.serial, fields.holds_keys, fields.names = serial, delivery.holds ~= nil, nil
  callbacks[serial] = on_done
  if delivery.holds == 'operation' or (delivery.holds and status.state ~= 'failed') then
    holds.add(serial, { kind = delivery.holds, names = names })
  end
  if status.state == 'failed' then
    holds.lose(serial)
    M.done({ serial = serial, failure = status.error })
    return not (delivery.is_news or on_done) and log.say(status.error)
  elseif status.state == 'stopped' then
    -- Opening the window and starting a process in one turn would stall the editor for longer than a frame.
    vim.defer_fn(start, 1)
  end
  table.insert(unserved, { name = name, fields = fields, tries = 0 })
  dispatch(unserved[#unserved])
  watch()
end

---Whether an operation has yet to end.
---@return boolean
function M.is_working()
  return next(callbacks) ~= nil or #holds.operations() > 0
end

function M.heard()
  silent_seconds = 0
end

---@param last { serial: integer } The last message that has been served.
function M.served(last)
  while unserved[1] and unserved[1].fields.serial <= last.serial do
    local name = table.remove(unserved, 1).name
    if name == 'transition' or name == 'toggle_folder' then
      daemon.deaths = 0
      patience = PATIENCE
    end
  end
end

local group = api.nvim_create_augroup('sotto.explorer.channel', {})
api.nvim_create_autocmd('User', {
  group = group,
  pattern = 'CHADSave',
  callback = function()
    M.send('save', {})
  end,
})
api.nvim_create_autocmd('VimLeavePre', {
  group = group,
  callback = function()
    if daemon:status().state ~= 'running' then
      return
    end
    -- The daemon saves the session, and stops its operations with every file whole.
    M.send('close', {})
    local is_closed = vim.wait(1500, function()
      return #unserved == 0
    end, 5)
    if not is_closed then
      daemon:stop()
    end
  end,
})

return M
