-- Telling language servers of files that are made, renamed and deleted.
local hunks = require('sotto.explorer.operations.servers.hunks')
local paths = require('sotto.explorer.paths')

local api = vim.api

local M = {}

---@class sotto.Notice
---@field client integer
---@field method string
---@field files { path: string, to?: string }[]

---@return table[]
local function clients()
  -- Loading the module takes several milliseconds, and without it there can be no client.
  return package.loaded['vim.lsp'] and (vim.lsp.get_clients or vim.lsp.get_active_clients)() or {}
end

---Before Neovim 0.11 a client's functions take no `self`.
---@param client table
---@param name string
local function invoke(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param client table
---@return table[] registrations Those that the server has made since its start, and that concern files.
local function registrations_of(client)
  local found = {}
  for _, group in pairs(client.registrations or vim.tbl_get(client, 'dynamic_capabilities', 'capabilities') or {}) do
    for _, registration in ipairs(group) do
      found[#found + 1] = tostring(registration.method):find('^workspace/%a+Files$') and registration or nil
    end
  end
  return found
end

---@return { id: integer, name: string, root?: string, declared: table, registered: table[] }[]
function M.list()
  return vim.tbl_map(function(client)
    local declared = vim.tbl_get(client.server_capabilities or {}, 'workspace', 'fileOperations')
    return {
      id = client.id,
      name = client.name,
      root = paths.from_editor(client.config.root_dir),
      declared = type(declared) == 'table' and declared or {},
      registered = registrations_of(client),
    }
  end, vim.tbl_values(clients()))
end

---@param notice sotto.Notice
---@return table
local function parameters_of(notice)
  local uri = paths.to_uri
  return {
    files = vim.tbl_map(function(file)
      return file.to and { oldUri = uri(file.path), newUri = uri(file.to) } or { uri = uri(file.path) }
    end, notice.files),
  }
end

---@param notices sotto.Notice[]
function M.notify(notices)
  for _, notice in ipairs(notices) do
    local client = vim.lsp.get_client_by_id(notice.client)
    if client then
      invoke(client, 'notify', notice.method, parameters_of(notice))
    end
  end
end

---@param client table
---@return table<string, { buffer: integer, tick: integer }?> documents By name, those that the server reads from us.
local function documents_of(client)
  local documents = {}
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    if api.nvim_buf_is_loaded(buffer) and vim.lsp.buf_is_attached(buffer, client.id) then
      documents[paths.of_buffer(buffer) or ''] = { buffer = buffer, tick = api.nvim_buf_get_changedtick(buffer) }
    end
  end
  return documents
end

---@param edit table An LSP WorkspaceEdit.
---@param client table
---@param asked_with table The documents as they were when the server was asked.
---@return table answer Each of its `files` has the `text` that the edits are for, unless that is the one on the disk.
local function answer_of(edit, client, asked_with)
  local answer, documents = { files = {}, encoding = client.offset_encoding }, documents_of(client)
  local function add(uri, edits)
    local path = paths.from_uri(uri)
    if not path then
      return
    end
    local document = documents[path]
    table.insert(answer.files, {
      path = path,
      edits = edits,
      text = document and table.concat(hunks.lines_of(document.buffer), '\n'),
      has_changed = not vim.deep_equal(document, asked_with[path]),
    })
  end
  local has_documents = type(edit.documentChanges) == 'table'
  for _, change in ipairs(has_documents and edit.documentChanges or {}) do
    if change.textDocument then
      add(change.textDocument.uri, change.edits)
    else
      answer.changes_files = true
    end
  end
  for uri, edits in pairs(not has_documents and type(edit.changes) == 'table' and edit.changes or {}) do
    add(uri, edits)
  end
  return answer
end

---@type table<{ run: integer, client: table, id?: integer }, fun(answer: table)>
local pending = {}

---@param run integer
---@param notice sotto.Notice
---@param on_answer fun(answer: table) Is called once, with a `failure` or the edits.
function M.request(run, notice, on_answer)
  local client = vim.lsp.get_client_by_id(notice.client)
  if not client then
    return on_answer({ failure = 'it has stopped' })
  end
  local request, documents = { run = run, client = client }, documents_of(client)
  -- Scheduled, since a server within the editor may answer before `pending` knows of the request.
  local handler = vim.schedule_wrap(function(failure, edit)
    if pending[request] then
      pending[request] = nil
      local ok, answer = pcall(answer_of, type(edit) == 'table' and edit or {}, client, documents)
      local problem = failure and tostring(failure.message) or not ok and 'its answer is malformed'
      on_answer(problem and { failure = problem } or answer)
    end
  end)
  local is_sent, id = invoke(client, 'request', notice.method, parameters_of(notice), handler)
  if not is_sent then
    return on_answer({ failure = 'it has stopped' })
  end
  request.id, pending[request] = id, on_answer
end

---@param run integer
---@param client? integer Every one when absent.
function M.cancel(run, client)
  for request, on_answer in pairs(pending) do
    if request.run == run and request.client.id == (client or request.client.id) then
      pending[request] = nil
      invoke(request.client, 'cancel_request', request.id)
      on_answer({ failure = 'it was not waited for' })
    end
  end
end

---Closes a buffer's document with its servers. The function returned opens it again, under the name that it has then.
---@param buffer integer
---@return fun()
function M.detach(buffer)
  local filetype = vim.bo[buffer].filetype
  local attached = vim.tbl_filter(function(client)
    return vim.lsp.buf_is_attached(buffer, client.id)
  end, clients())
  for _, client in ipairs(attached) do
    vim.lsp.buf_detach_client(buffer, client.id)
  end
  return function()
    -- A new filetype brings servers of its own.
    if vim.bo[buffer].filetype == filetype then
      for _, client in ipairs(attached) do
        vim.lsp.buf_attach_client(buffer, client.id)
      end
    end
  end
end

return M
