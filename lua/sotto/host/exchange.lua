-- Asks a daemon and waits for the answer, but no longer than the `timeout` option.
local M = {}

local uv = vim.uv or vim.loop
local kill = require('sotto.host.daemon').kill
local log = require('sotto.host.log')

local watchdog = uv.new_timer()

---@alias sotto.NextParams fun(previous: table?): table? Called when the daemon is up. Nil ends the exchange.

---Why a daemon cannot be had just now, if it cannot.
---@param daemon sotto.Daemon
---@return string?
function M.absence(daemon)
  return daemon:is_installing() and 'the dependencies are still being installed' or daemon.state.error
end

---An install that only checks what is there is waited for, but no download is.
---@param daemon sotto.Daemon
---@return string? failure
local function ensure_started(daemon)
  daemon:start()
  local timeout = daemon.service.config.current.timeout
  vim.wait(timeout, function()
    return not (daemon:is_installing() and require('sotto.host.install').may_end_within(timeout))
  end, 5)
  return M.absence(daemon)
end

---One request. A daemon that gives no reply is dead afterwards.
---@param daemon sotto.Daemon
---@param method string
---@param params table With the milliseconds that are left, as `timeout`.
---@return table? reply
---@return boolean? expired
local function ask(daemon, method, params)
  local job, expired = daemon.job, false
  -- `rpcrequest` has no time-out, but timers run during it, and it returns when the job dies.
  uv.update_time()
  watchdog:start(params.timeout, 0, function()
    expired = true
    kill(job.pid)
  end)
  local ok, result = pcall(vim.rpcrequest, job.channel, method, params)
  watchdog:stop()
  if ok and type(result) == 'table' then
    daemon.deaths = 0
    return result
  end
  log.add(tostring(result))
  -- Lets its last words arrive.
  vim.fn.jobwait({ job.channel }, 20)
  if daemon.job == job then
    daemon:bury()
  end
  return nil, expired
end

---@param daemon sotto.Daemon
---@param method string
---@param next_params sotto.NextParams
---@return table? reply
---@return string? failure
local function converse(daemon, method, next_params)
  local title, timeout = daemon.service.title, daemon.service.config.current.timeout
  local deadline = uv.hrtime() / 1e6 + timeout
  local tries = 0
  local reply, expired
  while true do
    local failure = not daemon.job and ensure_started(daemon)
    local params = not failure and next_params(reply)
    if not params then
      return reply, failure or nil
    end
    params.timeout = math.max(1, math.floor(deadline - uv.hrtime() / 1e6))
    reply, expired = ask(daemon, method, params)
    tries = tries + 1
    if daemon.state.error then
      return nil, daemon.state.error
    elseif expired then
      return nil,
        ('%s gave no answer in %d ms and was stopped; raise `timeout` or see :Sotto log'):format(title, timeout)
    elseif not reply and tries >= 2 then
      return nil, title .. ' failed twice, so nothing was changed; see :Sotto log'
    end
  end
end

---Sends requests, restarting a dead daemon once, until `next_params` is content with a reply.
---@param daemon sotto.Daemon
---@param method string
---@param next_params sotto.NextParams
---@return table? reply
---@return string? failure
function M.request(daemon, method, next_params)
  daemon.is_awaited = true
  local ok, reply, failure = pcall(converse, daemon, method, next_params)
  daemon.is_awaited = false
  if not ok then
    return nil, tostring(reply)
  end
  return reply, failure
end

return M
