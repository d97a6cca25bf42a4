-- `:checkhealth sotto`.
local M = {}

---Before 0.10 the module and its functions had other names.
---@param kind 'start'|'ok'|'warn'|'error'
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
}

local function check_originals()
  local root = require('sotto.deps').root
  for name, file in pairs(ORIGINALS) do
    for _, path in ipairs(vim.api.nvim_get_runtime_file(file, true)) do
      if not vim.startswith(vim.fn.resolve(vim.fn.fnamemodify(path, ':p')), root .. '/') then
        report('warn', ('%s is installed too: %s'):format(name, path), { 'Remove it; sotto provides its API.' })
      end
    end
  end
end

---@return sotto.DenoChoice
local function choose_deno()
  local deps = require('sotto.deps')
  local in_use = deps.ready()
  local choice
  coroutine.wrap(function()
    choice = require('sotto.deno').choose(in_use and { in_use } or deps.denos())
  end)()
  vim.wait(2 ^ 31 - 1, function()
    return choice ~= nil
  end, 10)
  return choice or { fault = 'the check of Deno was interrupted' }
end

local function check_daemon()
  local daemon, deps = require('sotto.daemon'), require('sotto.deps')
  if daemon.status().state == 'installing' then
    report('warn', 'the dependencies are still being installed')
  elseif deps.ready() then
    report('ok', 'the dependencies are in ' .. deps.folder())
    local reply, failure = daemon.request('ping', function(previous)
      return not previous and {} or nil
    end)
    report(reply and 'ok' or 'error', failure or 'the daemon answers, pid ' .. daemon.status().pid)
  else
    report('error', daemon.status().error or 'the dependencies are not installed', { 'Run :Sotto deps.' })
  end
end

function M.check()
  report('start', 'sotto')
  local deno = choose_deno()
  if deno.path then
    report('ok', ('deno %s at %s'):format(deno.version, deno.path))
    check_daemon()
  elseif deno.npm then
    local command = require('sotto.deps').ready() and ':Sotto! deps' or ':Sotto deps'
    local advice = { ('Run %s to get a private Deno with npm.'):format(command) }
    report('error', require('sotto.daemon').status().error or deno.fault, advice)
  else
    report('error', deno.fault)
  end
  for _, hook in ipairs(require('sotto.config').current.hooks) do
    local exists = vim.fn.filereadable(hook.path) == 1
    report(exists and 'ok' or 'error', ('hook %s%s'):format(hook.path, exists and '' or ' cannot be read'))
  end
  check_originals()
end

return M
