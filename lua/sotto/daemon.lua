-- Starts, watches and restarts the daemon.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local config = require('sotto.config')
local deps = require('sotto.deps')
local log = require('sotto.log')
local mirror = require('sotto.mirror')

---After this many deaths with no answer in between, the daemon stays down.
local MOST_DEATHS = 3

---@class sotto.Status
---@field state 'stopped'|'installing'|'starting'|'running'|'failed'
---@field pid? integer
---@field error? string Why the state is `failed`.

---@type sotto.Status
local status = { state = 'stopped' }
---@type { channel: integer, pid: integer, command: string[], hooks: table, last_words?: string }?
local job
local deaths, waiting = 0, false
---Until this time in milliseconds a request waits for the install. Nothing waits for a download.
local patience = 0
local watchdog = uv.new_timer()

---@return sotto.Status
function M.status()
  return { state = status.state, pid = status.pid or job and job.pid, error = status.error }
end

---@param method string
---@param params table
---@return boolean sent
local function notify(method, params)
  return job ~= nil and pcall(vim.rpcnotify, job.channel, method, params)
end

---Kills the job's whole process group, which holds hooks, and the real Deno behind a wrapper script.
---@param pid integer
local function kill(pid)
  return uv.kill(-pid, 'sigkill') or uv.kill(pid, 'sigkill')
end

local function stop()
  if job then
    kill(job.pid)
  end
  job, status = nil, { state = 'stopped' }
  mirror.forget()
end

---@param message string
local function give_up(message)
  status = { state = 'failed', error = message }
  -- A waiting operation reports it.
  if not waiting then
    log.say(message)
  end
end

local function bury()
  local last_words = job.last_words
  stop()
  deaths = deaths + 1
  log.add('the daemon died')
  if last_words and (last_words:find('cached%-only') or last_words:find('^Failed caching')) then
    give_up('a dependency is missing from the install; run :Sotto! deps')
  elseif deaths >= MOST_DEATHS then
    give_up(
      ('the daemon keeps dying (%s); see :Sotto log, then :Sotto restart'):format(last_words or 'it said nothing')
    )
  end
end

local function configure()
  local languages = vim.tbl_extend('force', config.defined, config.current.languages)
  notify('configure', { languages = languages, hooks = job.hooks, deno = job.command[1] })
end

---@param deno string
local function spawn(deno)
  local started = { command = deps.command(deno, config.current.hooks), hooks = config.current.hooks }
  local ok, channel = pcall(fn.jobstart, started.command, {
    rpc = true,
    cwd = deps.home,
    env = deps.environment(deps.folder()),
    clear_env = true,
    on_stderr = function(_, lines)
      local text = table.concat(lines, '\n')
      started.last_words = text:match('error: ([^\n]+)') or started.last_words or text:match('[^\n]+')
      log.add(text)
    end,
    on_exit = function()
      if job == started and vim.v.exiting == vim.NIL then
        bury()
      end
    end,
  })
  if not ok or channel <= 0 then
    return give_up(('the Deno at %s does not run; reinstall it, or set the `deno` option'):format(deno))
  end
  started.channel, started.pid = channel, fn.jobpid(channel)
  job, status = started, { state = 'starting' }
  log.add('started the daemon, pid ' .. job.pid)
  configure()
end

---The daemon's first message.
---@param pid integer Not the job's, if `deno` is a wrapper script.
---@param filetypes string[] Those whose syntax can change the marker.
function M.greeted(pid, filetypes)
  if job then
    status = { state = 'running', pid = pid }
    mirror.watch(filetypes, notify)
  end
end

---@param afresh boolean
local function begin_install(afresh)
  stop()
  status = { state = 'installing' }
  patience = uv.hrtime() / 1e6 + config.current.timeout
  local function on_download()
    patience = 0
  end
  require('sotto.install').start(afresh, function(failure)
    status = { state = 'stopped' }
    if failure then
      give_up(failure)
    else
      M.start()
    end
  end, on_download)
end

---Starts the daemon in the background, after installing what it lacks.
function M.start()
  local deno = status.state == 'stopped' and deps.ready()
  if deno then
    spawn(deno)
  elseif status.state == 'stopped' then
    begin_install(false)
  end
end

local function is_settled()
  return status.state ~= 'installing'
end

function M.restart()
  if is_settled() then
    deaths = 0
    stop()
    M.start()
  end
end

---@param afresh boolean Download everything again.
---@param blocks boolean
---@return boolean ok
---@return string? failure
function M.install(afresh, blocks)
  if is_settled() and not afresh and deps.ready() then
    return true
  elseif is_settled() then
    deaths = 0
    begin_install(afresh)
  end
  if blocks and not vim.wait(2 ^ 31 - 1, is_settled, 20) then
    return false, 'interrupted'
  end
  return status.state ~= 'failed', status.error
end

---Brings the daemon in line with new options.
function M.reconfigure()
  if
    status.state == 'failed'
    or (job and not (job.command[1] == deps.deno() and vim.deep_equal(job.hooks, config.current.hooks)))
  then
    deaths = 0
    stop()
  elseif job then
    configure()
  end
end

---@return boolean
local function is_wait_over()
  return is_settled() or uv.hrtime() / 1e6 >= patience
end

---Why the daemon cannot be had just now, if it cannot.
---@return string?
function M.absence()
  return not is_settled() and 'the dependencies are still being installed' or status.error
end

---@return string? failure
local function ensure_started()
  M.start()
  vim.wait(config.current.timeout, is_wait_over, 5)
  return M.absence()
end

---Starts the daemon, and waits for an install as long as for an answer.
function M.await()
  M.start()
  vim.wait(config.current.timeout, is_settled, 5)
end

---@param method string
---@param next_params fun(previous: table?): table?
---@return table? reply
---@return string? failure
local function converse(method, next_params)
  local timeout = config.current.timeout
  local deadline, reply, tries = uv.hrtime() / 1e6 + timeout, nil, 0
  while true do
    local failure = not job and ensure_started()
    local params = not failure and next_params(reply)
    if not params then
      return reply, failure or nil
    end
    local asked, expired = job, false
    params.timeout = math.max(1, math.floor(deadline - uv.hrtime() / 1e6))
    -- `rpcrequest` has no time-out, but timers run during it, and it returns when the job dies.
    uv.update_time()
    watchdog:start(params.timeout, 0, function()
      expired = true
      kill(asked.pid)
    end)
    local ok, result = pcall(vim.rpcrequest, asked.channel, method, params)
    watchdog:stop()
    reply, tries = ok and type(result) == 'table' and result or nil, tries + 1
    if reply then
      deaths = 0
    else
      log.add(tostring(result))
      -- Lets its last words arrive.
      fn.jobwait({ asked.channel }, 20)
      if job == asked then
        bury()
      end
      if status.error or expired or tries >= 2 then
        local cause = expired and ('gave no answer in %d ms and was stopped; raise `timeout` or'):format(timeout)
        return nil,
          status.error or ('the daemon %s see :Sotto log'):format(cause or 'failed twice, so nothing was changed;')
      end
    end
  end
end

---Sends requests, restarting a dead daemon once, until `next_params` is content with a reply. All within `timeout`.
---@param method string
---@param next_params fun(previous: table?): table? Called when the daemon is up. Nil ends the exchange.
---@return table? reply
---@return string? failure
function M.request(method, next_params)
  waiting = true
  local ok, reply, failure = pcall(converse, method, next_params)
  waiting = false
  if not ok then
    return nil, tostring(reply)
  end
  return reply, failure
end

return M
