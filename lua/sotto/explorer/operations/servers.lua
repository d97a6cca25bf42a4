-- Telling language servers of files that are made, renamed and deleted.
local M = {}

local CAPABILITIES = { 'willCreate', 'didCreate', 'willRename', 'didRename', 'willDelete', 'didDelete' }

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
---@param capability string
---@param method string
---@return table[] filters Those that the server gave at its start, and those that it has registered since.
local function filters_of(client, capability, method)
  local filters = {}
  local declared = vim.tbl_get(client.server_capabilities or {}, 'workspace', 'fileOperations', capability, 'filters')
  vim.list_extend(filters, type(declared) == 'table' and declared or {})
  for _, registrations in
    pairs(client.registrations or vim.tbl_get(client, 'dynamic_capabilities', 'capabilities') or {})
  do
    for _, registration in ipairs(registrations) do
      if registration.method == method then
        vim.list_extend(filters, vim.tbl_get(registration, 'registerOptions', 'filters') or {})
      end
    end
  end
  return filters
end

---@return { client: integer, method: string, root?: string, filters: table[] }[]
function M.interests()
  local interests = {}
  for _, client in ipairs(clients()) do
    for _, capability in ipairs(CAPABILITIES) do
      local method = 'workspace/' .. capability .. 'Files'
      local filters = filters_of(client, capability, method)
      if #filters > 0 then
        table.insert(
          interests,
          { client = client.id, method = method, root = client.config.root_dir, filters = filters }
        )
      end
    end
  end
  return interests
end

---@param notice sotto.Notice
---@return table
local function parameters_of(notice)
  local uri = vim.uri_from_fname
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

---Sends requests all at once, and gives the edits of the servers that answer in time and the names of the others.
---@param notices sotto.Notice[]
---@param timeout integer
---@param on_done fun(answers: { client: table, edit: table }[], silent: string[])
function M.request(notices, timeout, on_done)
  local answers, pending, is_over = {}, {}, false

  local function conclude()
    if is_over then
      return
    end
    is_over = true
    local silent = {}
    for _, request in pairs(pending) do
      invoke(request.client, 'cancel_request', request.id)
      table.insert(silent, request.client.name)
    end
    on_done(answers, silent)
  end

  for index, notice in ipairs(notices) do
    local client = vim.lsp.get_client_by_id(notice.client)
    -- Scheduled, since a server within the editor may answer before `pending` knows of the request.
    local on_answer = vim.schedule_wrap(function(_, edit)
      pending[index] = nil
      if type(edit) == 'table' then
        table.insert(answers, { client = client, edit = edit })
      end
      if next(pending) == nil then
        conclude()
      end
    end)
    if client then
      local sent, id = invoke(client, 'request', notice.method, parameters_of(notice), on_answer)
      pending[index] = sent and { client = client, id = id } or nil
    end
  end
  vim.defer_fn(conclude, next(pending) and timeout or 0)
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
