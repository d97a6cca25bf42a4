-- What the explorer's process calls while it changes files. Each function is given an argument, and replies once.
local buffers = require('sotto.explorer.operations.buffers')
local config = require('sotto.config')
local edits = require('sotto.explorer.operations.edits')
local log = require('sotto.host.log')
local names = require('sotto.explorer.operations.names')
local prompts = require('sotto.explorer.operations.prompts')
local servers = require('sotto.explorer.operations.servers')

local M = {}

local EVENT = 'SottoFiles'

---@alias sotto.Reply fun(answer: table)
---@alias sotto.FileChange { action: string, path: string, to?: string, isFolder: boolean }

---@class sotto.Run An operation whose steps are being taken.
---@field operation string
---@field activity string Such as "moving 3 entries".
---@field changes sotto.FileChange[] Those made so far.
---@field times sotto.Times
---@field edited sotto.Edited
---@field has_typed? boolean

---@type table<integer, sotto.Run>
local runs = {}

local namespace = vim.api.nvim_create_namespace('sotto.operations')

local function note_key()
  for _, run in pairs(runs) do
    run.has_typed = true
  end
end

---@param id integer
---@return sotto.Run
local function remove_run(id)
  local run = runs[id]
  runs[id] = nil
  if next(runs) == nil then
    vim.on_key(nil, namespace)
  end
  return run
end

---Handing thousands of changes to an event takes several frames, so it is done only for a listener.
---@return boolean
local function has_listener()
  for _, autocmd in ipairs(vim.api.nvim_get_autocmds({ event = 'User' })) do
    if autocmd.buflocal or vim.fn.match(EVENT, vim.fn.glob2regpat(autocmd.pattern)) >= 0 then
      return true
    end
  end
  return false
end

---@param run sotto.Run
local function announce(run)
  if #run.changes == 0 or not has_listener() then
    return
  end
  local data = { operation = run.operation, changes = run.changes }
  vim.g.sotto_files = data
  local event = { pattern = EVENT, modeline = false }
  event.data = vim.fn.has('nvim-0.8') == 1 and data or nil
  vim.api.nvim_exec_autocmds('User', event)
end

M.input = prompts.input
M.confirm = prompts.confirm
M.await_names = names.await
M.paths_beyond_ascii = require('sotto.explorer.operations.walk').paths_beyond_ascii

---@param request { names: string[] }
---@param reply sotto.Reply
function M.open_names(request, reply)
  reply({ buffer = names.open(request.names) })
end

---@param request { buffer: integer }
---@param reply sotto.Reply
function M.close_names(request, reply)
  names.close(request.buffer)
  reply({})
end

---@param request { action: string }
---@param reply sotto.Reply
function M.key_for(request, reply)
  local keys = require('sotto.explorer.settings').current.keymap[request.action]
  reply({ key = keys[1] or 'keymap.' .. request.action })
end

---@param reply sotto.Reply
function M.hooks(_, reply)
  local hooks = config.current.hooks
  reply({ hooks = hooks, deno = #hooks > 0 and require('sotto.host.deps').deno(config.current.deno) or nil })
end

---@param request { lines: string[] }
---@param reply sotto.Reply
function M.log(request, reply)
  log.add(table.concat(request.lines, '\n'))
  reply({})
end

---@param reply sotto.Reply
function M.buffers(_, reply)
  reply({ buffers = buffers.list() })
end

---@param request { id: integer, renames: { buffer: integer, name: string }[] }
---@param reply sotto.Reply
function M.rename_buffers(request, reply)
  buffers.rename(request.renames, runs[request.id].times)
  reply({})
end

---@param request { buffer: integer }
---@param reply sotto.Reply
function M.close_buffer(request, reply)
  buffers.close(request.buffer)
  reply({})
end

---@param reply sotto.Reply
function M.interests(_, reply)
  reply({ interests = servers.interests() })
end

---@param request { id: integer, operation: string, activity: string }
---@param reply sotto.Reply
function M.begin(request, reply)
  runs[request.id] = {
    operation = request.operation,
    activity = request.activity,
    changes = {},
    times = buffers.times(),
    edited = {},
  }
  vim.on_key(note_key, namespace)
  reply({})
end

---@param request { id: integer, notices: sotto.Notice[] }
---@param reply sotto.Reply
function M.ask_servers(request, reply)
  local run = runs[request.id]
  servers.request(request.notices, config.current.timeout, function(answers, silent)
    local is_still_running = runs[request.id] == run
    for _, answer in ipairs(is_still_running and answers or {}) do
      local ok, problem = pcall(edits.apply, answer, run.edited)
      if not ok then
        log.say(('could not apply the edits of %s: %s'):format(answer.client.name, problem))
      end
    end
    -- The edits may have loaded more buffers.
    run.times = buffers.times()
    reply({ silent = silent })
  end)
end

---@param request { id: integer, changes: sotto.FileChange[] }
---@param reply sotto.Reply
function M.record(request, reply)
  vim.list_extend(runs[request.id].changes, request.changes)
  reply({})
end

---@param request { id: integer, notices: sotto.Notice[], edits: 'save'|'revert'|'keep' }
---@param reply sotto.Reply
function M.finish(request, reply)
  local run = remove_run(request.id)
  edits.settle(run.edited, request.edits)
  servers.notify(request.notices)
  announce(run)
  reply({ has_typed = run.has_typed })
end

---Tells of the operations that the end of the explorer's process cut short.
function M.interrupted()
  names.abandon()
  for id in pairs(runs) do
    local run = remove_run(id)
    log.fail(('the explorer ended while %s; it had finished %d or more'):format(run.activity, #run.changes))
    announce(run)
  end
end

M.saves = require('sotto.explorer.operations.saves').since_last_time
M.attention = require('sotto.explorer.operations.system').attention
M.living = require('sotto.explorer.operations.system').living
M.mounts = require('sotto.explorer.operations.system').mounts

return M
