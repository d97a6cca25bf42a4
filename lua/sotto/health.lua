-- `:checkhealth sotto`.
local M = {}

local config = require('sotto.config')
local deps = require('sotto.host.deps')

---Before 0.10 the module and its functions had other names.
---@param kind 'start'|'ok'|'info'|'warn'|'error'
local function report(kind, ...)
  local health = vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(...)
end

---A file that only each original has.
local ORIGINALS = {
  ['Comment.nvim'] = 'lua/Comment/init.lua',
  ['nvim-comment'] = 'lua/nvim_comment.lua',
  tcomment = 'plugin/tcomment.vim',
  CHADTree = 'plugin/chadtree.vim',
}

local function check_originals()
  for name, file in pairs(ORIGINALS) do
    for _, path in ipairs(vim.api.nvim_get_runtime_file(file, true)) do
      if not vim.startswith(vim.fn.resolve(vim.fn.fnamemodify(path, ':p')), deps.root .. '/') then
        report('warn', ('%s is installed too: %s'):format(name, path), { 'Remove it; sotto provides its API.' })
      end
    end
  end
end

---@return sotto.DenoChoice
local function choose_deno()
  local wanted = config.current.deno
  local in_use = deps.ready(wanted)
  local choice
  coroutine.wrap(function()
    choice = require('sotto.host.deno').choose(in_use and { in_use } or deps.denos(wanted), wanted)
  end)()
  vim.wait(2 ^ 31 - 1, function()
    return choice ~= nil
  end, 10)
  return choice or { fault = 'the check of Deno was interrupted' }
end

local function check_daemon()
  local daemon = require('sotto.comment.daemon')
  if daemon.process:status().state == 'installing' then
    report('warn', 'the dependencies are still being installed')
  elseif deps.ready(config.current.deno) then
    report('ok', 'the dependencies are in ' .. deps.folder())
    local reply, failure = daemon.request('ping', function(previous)
      return not previous and {} or nil
    end)
    report(reply and 'ok' or 'error', failure or 'the daemon answers, pid ' .. daemon.process:status().pid)
  else
    report('error', daemon.process:status().error or 'the dependencies are not installed', { 'Run :Sotto deps.' })
  end
end

local function check_explorer()
  report('start', 'sotto: explorer')
  local status = require('sotto.host.daemon').status_of('explorer')
  if status.error then
    report('error', status.error)
  else
    report('ok', status.pid and 'it is running, pid ' .. status.pid or 'it starts with :Sotto explore')
  end
  local programs = require('sotto.explorer.channel.start').programs()
  report(
    programs.git and 'ok' or 'info',
    programs.git and 'git at ' .. programs.git or 'with no git, there are no git marks'
  )
  report(
    programs.opener and 'ok' or 'info',
    programs.opener and 'files open with ' .. programs.opener or 'with no xdg-open, the `open_sys` key opens nothing'
  )
end

function M.check()
  report('start', 'sotto')
  local deno = choose_deno()
  if deno.path then
    report('ok', ('deno %s at %s'):format(deno.version, deno.path))
    check_daemon()
  elseif deno.npm then
    local command = deps.ready(config.current.deno) and ':Sotto! deps' or ':Sotto deps'
    local advice = { ('Run %s to get a private Deno with npm.'):format(command) }
    report('error', require('sotto.comment.daemon').process:status().error or deno.fault, advice)
  else
    report('error', deno.fault)
  end
  for _, hook in ipairs(config.current.hooks) do
    local exists = vim.fn.filereadable(hook.path) == 1
    report(exists and 'ok' or 'error', ('hook %s%s'):format(hook.path, exists and '' or ' cannot be read'))
  end
  check_originals()
  if deno.path then
    check_explorer()
  end
end

return M
