-- Takes in the daemon's messages in their order, when the editor may be changed, and sends the replies.
local M = {}

local api = vim.api
local channel = require('sotto.explorer.channel')
local gate = require('sotto.explorer.keys.gate')
local holds = require('sotto.explorer.keys.holds')
local kinds = require('sotto.explorer.channel.messages').to_editor
local log = require('sotto.host.log')
local typeahead = require('sotto.explorer.keys.typeahead')
local view = require('sotto.explorer.view.inbox')

---A question that no key waits for comes only after so long a pause in typing, or the next key would answer it.
local PAUSE_MILLISECONDS = 1000

---These change nothing on the screen, and a daemon whose answer waited for that would be taken for hung.
local URGENT = { served = channel.served, snapshot = require('sotto.explorer.state.snapshot').update }

---Those of the operations on files are loaded at the first of them.
---@param name string
---@return fun(argument: any, reply?: fun(reply: table?, failure: string?))?
function M.handler(name)
  return URGENT[name] or view[name] or require('sotto.explorer.operations.inbox')[name]
end

---@class sotto.explorer.Incoming
---@field life integer Tells the daemon's messages from the last ones of a process that it replaced.
---@field name string
---@field argument any
---@field id? integer Of a request.
---@field serial? integer That of the message whose operation is asking.

---@param request sotto.explorer.Incoming
---@param reply table?
---@param failure string?
local function reply_to(request, reply, failure)
  if request.life == channel.life then
    channel.send('reply', { id = request.id, reply = reply or {}, failure = failure })
  end
end

---@param request sotto.explorer.Incoming
---@param before_reply? fun()
local function serve_request(request, before_reply)
  local function reply(...)
    if before_reply then
      before_reply()
    end
    reply_to(request, ...)
  end
  local ok, failure = pcall(M.handler(request.name), request.argument, reply)
  if not ok then
    reply(nil, tostring(failure))
  end
end

---@param prompt sotto.explorer.Incoming
local function open_prompt(prompt)
  local operation = holds.operation(prompt.serial)
  if prompt.life ~= channel.life then
    return
  elseif not operation then
    return serve_request(prompt)
  elseif operation.is_called_off and prompt.name ~= 'await_names' then
    log.say('the explorer had a question, but you had gone on; type the key again', vim.log.levels.INFO)
    return reply_to(prompt)
  end
  holds.pause(prompt.serial, prompt.name)
  serve_request(prompt, function()
    holds.resume(prompt.serial, operation)
  end)
end

---@param prompt sotto.explorer.Incoming
local function serve_prompt(prompt)
  if holds.has(prompt.serial) or gate.idle_time() > PAUSE_MILLISECONDS or prompt.name == 'await_names' then
    return typeahead.prompt(function()
      open_prompt(prompt)
    end)
  end
  vim.defer_fn(function()
    serve_prompt(prompt)
  end, 100)
end

local SERVE_BY_KIND = { request = serve_request, prompt = serve_prompt }

---@param message sotto.explorer.Incoming
function SERVE_BY_KIND.notification(message)
  M.handler(message.name)(message.argument)
end

---The messages that wait for the editor to allow changes again, oldest first.
---@type sotto.explorer.Incoming[]
local waiting = {}

---Messages are also served while a key is read inside an expression map, where no buffer may change.
---@return boolean
local function is_text_locked()
  local no_buffer = 2 ^ 31 - 1
  local _, failure = pcall(api.nvim_buf_set_lines, no_buffer, 0, 0, true, {})
  return failure:find('E523') ~= nil or failure:find('E565') ~= nil
end

local function serve_waiting()
  while waiting[1] do
    if is_text_locked() then
      return vim.defer_fn(serve_waiting, 50)
    end
    local message = table.remove(waiting, 1)
    if message.life == channel.life then
      local was_serving = gate.is_serving
      gate.is_serving = true
      local ok, failure = pcall(SERVE_BY_KIND[kinds[message.name]], message)
      gate.is_serving = was_serving
      if not ok then
        log.fail(tostring(failure))
      end
    end
  end
end

---@param message sotto.explorer.Incoming
function M.receive(message)
  if message.life ~= channel.life then
    return
  end
  channel.heard()
  if URGENT[message.name] then
    return URGENT[message.name](message.argument)
  end
  table.insert(waiting, message)
  if #waiting == 1 then
    serve_waiting()
  end
end

return M
