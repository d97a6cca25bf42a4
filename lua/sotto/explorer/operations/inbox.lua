-- Serves the daemon's requests while it changes files. Each function is given an argument, and replies once.
local buffers = require('sotto.explorer.operations.buffers')
local channel = require('sotto.explorer.channel')
local config = require('sotto.config')
local edits = require('sotto.explorer.operations.servers.edits')
local log = require('sotto.host.log')
local names = require('sotto.explorer.operations.prompts.edit_names')
local paths = require('sotto.explorer.paths')
local prompts = require('sotto.explorer.operations.prompts')
local runs = require('sotto.explorer.operations.runs')
local servers = require('sotto.explorer.operations.servers')
local undo_files = require('sotto.explorer.operations.buffers.undo_files')

local M = {}

---@alias sotto.Reply fun(answer: table)

---Buffers can be neither closed nor asked for their state while the command-line window is open,
---so this waits for it to close.
---@param serve fun(request: table, reply: sotto.Reply)
---@return fun(request: table, reply: sotto.Reply)
local function outside_cmdwin(serve)
  local function attempt(request, reply)
    if vim.fn.getcmdwintype() ~= '' then
      local life = channel.life
      return vim.defer_fn(function()
        return life == channel.life and attempt(request, reply)
      end, 50)
    end
    serve(request, reply)
  end
  return attempt
end

M.input = prompts.input
M.confirm = prompts.confirm
M.await_names = names.await
M.paths_beyond_ascii = require('sotto.explorer.operations.walk').paths_beyond_ascii
M.saves = require('sotto.explorer.operations.history.saves').since_last_time
M.attention = require('sotto.explorer.operations.system').attention
M.living = require('sotto.explorer.operations.system').living
M.mounts = require('sotto.explorer.operations.system').mounts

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
  local keys = require('sotto.explorer.settings').keys_of(request.action)
  -- Anywhere else the key is Vim's own, and changes text.
  local place = require('sotto.explorer.view.buffer').is_current() and '' or ' in the tree'
  reply({ key = keys[1] and keys[1] .. place or 'keymap.' .. request.action })
end

---@param reply sotto.Reply
function M.hooks(_, reply)
  local hooks = config.current.hooks
  reply({ hooks = hooks, deno = #hooks > 0 and require('sotto.host.deps').deno(config.current.deno) or nil })
end

---@param request { id?: integer } Within a run, the buffers' files are those from before its steps.
---@param reply sotto.Reply
M.buffers = outside_cmdwin(function(request, reply)
  local files = request.id and runs.active[request.id].files or {}
  reply({
    buffers = buffers.list(files),
    undo_folders = undo_files.folders(),
    swap_files = request.id and undo_files.abandoned_swap_files(),
  })
end)

---@param reply sotto.Reply
function M.servers(_, reply)
  reply({ servers = servers.list(), timeout = config.current.timeout })
end

---@param request { operation: string, activity: string, plan: string, is_late?: boolean }
---@param reply sotto.Reply
M.begin = outside_cmdwin(function(request, reply)
  reply({ id = runs.begin(request).id })
end)

---@param request { id: integer, notice: sotto.Notice }
---@param reply sotto.Reply
function M.ask_server(request, reply)
  servers.request(request.id, request.notice, reply)
end

---@param request { id: integer, client?: integer }
---@param reply sotto.Reply
function M.stop_asking(request, reply)
  servers.cancel(request.id, request.client)
  reply({})
end

---@param request { id: integer, edits: string }
---@param reply sotto.Reply
function M.keep_edits(request, reply)
  runs.active[request.id].edits = request.edits
  reply({})
end

---@param request { id: integer, changes: sotto.FileChange[] }
---@param reply sotto.Reply
function M.record(request, reply)
  vim.list_extend(runs.active[request.id].changes, request.changes)
  reply({})
end

---Follows all that has been recorded in one stroke, so that the death of the explorer's process cannot split it.
---@param request { id: integer, fates: sotto.Fate[], undo_files: { from: string, to: string }[] }
---@param reply sotto.Reply
M.follow_files = outside_cmdwin(function(request, reply)
  local run = runs.active[request.id]
  run.followed = #run.changes
  undo_files.rename(request.undo_files)
  reply({ remarks = buffers.follow(request.fates, run.files) })
end)

---A run edits a file once, however often it is asked to.
---@param request { id: integer, path: string, hunks: sotto.Hunk[] }
---@param reply sotto.Reply
M.edit = outside_cmdwin(function(request, reply)
  local edited = runs.active[request.id].edited
  edited[request.path] = edited[request.path] or edits.apply(request.path, request.hunks)
  reply(edited[request.path])
end)

---@param request { id: integer, notices: sotto.Notice[], places: { buffer: integer, place: string }[] }
---@param reply sotto.Reply
function M.finish(request, reply)
  local run = runs.active[request.id]
  buffers.note_places(request.places)
  servers.notify(run.is_finished and {} or request.notices)
  run.is_finished = true
  runs.stop(run)
  reply({ has_typed = run.has_typed })
end

---@param reply sotto.Reply
function M.ended_runs(_, reply)
  reply({
    runs = vim.tbl_map(function(run)
      return { id = run.id, plan = run.plan }
    end, runs.ended),
  })
end

---@param request { id: integer }
---@param reply sotto.Reply
function M.resume(request, reply)
  local run = runs.resume(request.id)
  reply({ changes = run.changes, followed = run.followed, edits = run.edits, cwd = paths.cwd() or paths.absolute('~') })
end

---Tells of the operations that the end of the explorer's process cut short.
function M.interrupted()
  names.abandon()
  for id, run in pairs(runs.active) do
    servers.cancel(id)
    log.fail(('the explorer ended while %s; it had finished %d or more'):format(run.activity, #run.changes))
    runs.stop(run)
  end
end

return M
