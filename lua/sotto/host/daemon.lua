-- Starts, watches and restarts a service's Deno process.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local deps = require('sotto.host.deps')
local log = require('sotto.host.log')

---After this many deaths with no answer in between, a daemon stays down.
local MOST_DEATHS = 3
---A process that has not loaded after this many milliseconds is taken to hang.
local LONGEST_START = 15000

---@class sotto.Status
---@field state 'stopped'|'installing'|'starting'|'running'|'failed'
---@field pid? integer
---@field error? string Why the state is `failed`.
---@field explorer? sotto.Status In what `status()` returns, whose other fields are the comment daemon's.

---What a service tells the host of its daemon.
---@class sotto.Service
---@field name string As the daemon gives it to `serve()`.
---@field title? string What messages call it; by default "the" and the name.
---@field main string The entry module, relative to the plugin's folder.
---@field config { current: { deno?: string, timeout: integer } }
---@field permissions fun(deno: string): string[] Deno's flags. The plugin and its dependencies are always readable.
---@field on_start fun() The process exists, and takes messages.
---@field on_greeting? fun(facts: any) It has loaded.
---@field on_stop fun() It has ended, or was stopped.

---@class sotto.Daemon
---@field service sotto.Service
---@field job? { channel: integer, pid: integer, deno: string, started: number, last_words?: string }
---@field state sotto.Status
---@field deaths integer In a row. A request that is answered clears it.
---@field is_awaited? boolean A request is waiting, and will report a failure itself.
local Daemon = {}
Daemon.__index = Daemon

---@type table<string, sotto.Daemon>
local daemons = {}

---@param service sotto.Service
---@return sotto.Daemon
function M.new(service)
  service.title = service.title or 'the ' .. service.name
  daemons[service.name] = setmetatable({ service = service, state = { state = 'stopped' }, deaths = 0 }, Daemon)
  return daemons[service.name]
end

---A daemon's first message. Its `pid` is not the job's, if `deno` is a wrapper script.
---@param greeting { name: string, pid: integer, facts: any }
function M.greeted(greeting)
  local daemon = daemons[greeting.name]
  if daemon and daemon.job then
    daemon.state = { state = 'running', pid = greeting.pid }
    if daemon.service.on_greeting then
      daemon.service.on_greeting(greeting.facts)
    end
  end
end

---Kills a job's whole process group, which holds hooks, and the real Deno behind a wrapper script.
---@param pid integer
function M.kill(pid)
  return uv.kill(-pid, 'sigkill') or uv.kill(pid, 'sigkill')
end

---@return sotto.Status
function Daemon:status()
  return { state = self.state.state, pid = self.state.pid or self.job and self.job.pid, error = self.state.error }
end

---@return boolean
function Daemon:is_installing()
  return self.state.state == 'installing'
end

---@param method string
---@param params table
---@return boolean sent
function Daemon:notify(method, params)
  return self.job ~= nil and pcall(vim.rpcnotify, self.job.channel, method, params)
end

function Daemon:stop()
  local job = self.job
  self.job = nil
  self.state = { state = 'stopped' }
  if job then
    M.kill(job.pid)
    self.service.on_stop()
  end
end

---@param message string
function Daemon:give_up(message)
  self.state = { state = 'failed', error = message }
  if not self.is_awaited then
    log.say(message)
  end
end

---Takes note that the process has died.
function Daemon:bury()
  local title, last_words = self.service.title, self.job.last_words or 'it said nothing'
  self:stop()
  self.deaths = self.deaths + 1
  log.add(title .. ' died')
  if last_words:find('cached%-only') or last_words:find('^Failed caching') then
    self:give_up('a dependency is missing from the install; run :Sotto! deps')
  elseif self.deaths >= MOST_DEATHS then
    self:give_up(('%s keeps dying (%s); see :Sotto log, then :Sotto restart'):format(title, last_words))
  end
end

---@param deno string
function Daemon:spawn(deno)
  local job = { deno = deno, started = uv.hrtime() / 1e6 }
  local ok, channel = pcall(fn.jobstart, deps.command(deno, self.service), {
    rpc = true,
    cwd = deps.home,
    env = deps.environment(deps.folder()),
    clear_env = true,
    on_stderr = function(_, lines)
      local text = table.concat(lines, '\n')
      job.last_words = text:match('error: ([^\n]+)') or job.last_words or text:match('[^\n]+')
      log.add(text)
    end,
    on_exit = function()
      if self.job == job and vim.v.exiting == vim.NIL then
        self:bury()
      end
    end,
  })
  if not ok or channel <= 0 then
    return self:give_up(('the Deno at %s does not run; reinstall it, or set the `deno` option'):format(deno))
  end
  job.channel = channel
  job.pid = fn.jobpid(channel)
  self.job = job
  self.state = { state = 'starting' }
  log.add(('started %s, pid %d'):format(self.service.title, job.pid))
  self.service.on_start()
end

---Joins the install that is going on, or begins one, and starts when that is over.
---@param options? { afresh?: boolean }
function Daemon:install(options)
  self:stop()
  self.deaths = 0
  self.state = { state = 'installing' }
  local wanted = { deno = self.service.config.current.deno, afresh = options and options.afresh }
  require('sotto.host.install').start(wanted, function(failure)
    self.state = { state = 'stopped' }
    if failure then
      self:give_up(failure)
    else
      self:start()
    end
  end)
end

---Starts the process in the background, after installing what it lacks.
function Daemon:start()
  if self.state.state ~= 'stopped' then
    return
  end
  local deno = deps.ready(self.service.config.current.deno)
  if deno then
    self:spawn(deno)
  else
    self:install()
  end
end

---After a death, which may have been a slow start, waits for the next process to load as long as for an answer.
---@return boolean is_slow It needs longer. A request would now run out of time and kill it.
function Daemon:await_restart()
  if self.deaths == 0 then
    return false
  end
  local function is_loading()
    return self.state.state == 'starting' and uv.hrtime() / 1e6 - self.job.started < LONGEST_START
  end
  self.is_awaited = true
  self:start()
  if is_loading() then
    vim.wait(self.service.config.current.timeout, function()
      return not is_loading()
    end, 1)
  end
  self.is_awaited = false
  return is_loading()
end

---Stops the process and forgets its failures, so that it can be started again.
function Daemon:reset()
  if not self:is_installing() then
    self.deaths = 0
    self:stop()
  end
end

function Daemon:restart()
  self:reset()
  self:start()
end

---@param name string Of a service, which need not be loaded.
---@return sotto.Status
function M.status_of(name)
  return daemons[name] and daemons[name]:status() or { state = 'stopped' }
end

---The daemons that have been asked for since Neovim started.
---@return sotto.Daemon[]
function M.in_use()
  return vim.tbl_filter(function(daemon)
    return daemon.state.state ~= 'stopped' or daemon.deaths > 0
  end, vim.tbl_values(daemons))
end

return M
