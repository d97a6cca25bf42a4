-- Runs what an operation asks of the editor. A prompt gets the keys that have waited for it, and no others.
local M = {}

local gate = require('sotto.explorer.gate')
local holds = require('sotto.explorer.holds')
local link = require('sotto.explorer.link')
local log = require('sotto.host.log')
local typeahead = require('sotto.explorer.typeahead')

---A question that no key waits for comes only after so long a pause in typing, or the next key would answer it.
local PAUSE_MILLISECONDS = 1000

---@class sotto.explorer.Request
---@field name string A function of `sotto.explorer.operations`.
---@field argument any
---@field ticket? integer

---@alias sotto.explorer.Answer fun(reply: table?, failure: string?)

---@param request sotto.explorer.Request
---@param answer sotto.explorer.Answer
function M.operate(request, answer)
  local ok, failure = pcall(require('sotto.explorer.operations')[request.name], request.argument, answer)
  if not ok then
    answer(nil, tostring(failure))
  end
end

---Waiting for the next `:write` of the names buffer opens nothing, and reads no key.
---@param request sotto.explorer.Request
---@return boolean
local function takes_keys(request)
  return request.name ~= 'await_names'
end

---@param request sotto.explorer.Request
---@param answer sotto.explorer.Answer
local function open_prompt(request, answer)
  local ticket, operation = request.ticket, holds.operation(request.ticket)
  if not operation then
    return M.operate(request, answer)
  elseif operation.is_called_off and takes_keys(request) then
    log.say('the explorer had a question, but you had gone on; type the key again', vim.log.levels.INFO)
    return answer({})
  end
  holds.pause(ticket, request.name)
  M.operate(request, function(reply, failure)
    holds.resume(ticket, operation)
    answer(reply, failure)
  end)
end

---@param request sotto.explorer.Request
---@param answer sotto.explorer.Answer
function M.prompt(request, answer)
  local life = link.life
  local function open()
    if life == link.life then
      open_prompt(request, answer)
    end
  end
  local function open_in_a_pause()
    if holds.has(request.ticket) or gate.idle_time() > PAUSE_MILLISECONDS or not takes_keys(request) then
      typeahead.prompt(open)
    else
      vim.defer_fn(open_in_a_pause, 100)
    end
  end
  open_in_a_pause()
end

return M
