-- The comment service's process.
local M = {}

local config = require('sotto.config')
local exchange = require('sotto.host.exchange')
local mirror = require('sotto.comment.mirror')

---@type sotto.Daemon
local daemon
---The hooks that the running process has the permissions for.
---@type sotto.Hook[]
local hooks

---@param method string
---@param params table
---@return boolean sent
local function notify(method, params)
  return daemon:notify(method, params)
end

---The filetypes that have contexts of their own, as the daemon's greeting lists them.
---@type string[]
local with_contexts = {}

local function watch()
  mirror.watch(vim.list_extend(vim.tbl_keys(config.current.regions), with_contexts), notify)
end

local function configure()
  local languages = vim.tbl_extend('force', config.defined, config.current.languages)
  notify(
    'configure',
    { languages = languages, regions = config.current.regions, hooks = hooks, deno = daemon.job.deno }
  )
end

daemon = require('sotto.host.daemon').new({
  name = 'comment',
  title = 'the daemon',
  main = 'src/comment/daemon/main.ts',
  config = config,
  permissions = function(deno)
    hooks = config.current.hooks
    return #hooks > 0 and require('sotto.host.hooks').permissions(hooks, deno) or {}
  end,
  on_start = configure,
  on_greeting = function(filetypes)
    with_contexts = filetypes
    watch()
  end,
  on_stop = mirror.forget,
})

M.process = daemon
M.notify = notify

---Brings the daemon in line with new options.
function M.reconfigure()
  local job = daemon.job
  local is_outdated = job
    and not (
      job.deno == require('sotto.host.deps').deno(config.current.deno) and vim.deep_equal(hooks, config.current.hooks)
    )
  if is_outdated or daemon.state.error then
    daemon:reset()
  elseif job then
    configure()
    watch()
  end
end

---Why the daemon cannot be had just now, if it cannot.
---@return string?
function M.absence()
  return exchange.absence(daemon)
end

---Starts the daemon, and waits for an install as long as for an answer.
function M.await()
  daemon:start()
  vim.wait(config.current.timeout, function()
    return not daemon:is_installing()
  end, 5)
end

---@param method string
---@param next_params sotto.NextParams
---@return table? reply
---@return string? failure
function M.request(method, next_params)
  if daemon:await_restart() then
    return nil, 'the daemon is still starting; try again, or raise `timeout`'
  end
  return exchange.request(daemon, method, next_params)
end

return M
