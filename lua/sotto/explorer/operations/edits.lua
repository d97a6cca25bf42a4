-- The edits that language servers ask for before an operation, which stand or fall with it.
local log = require('sotto.host.log')

local api, fn = vim.api, vim.fn

local M = {}

---By buffer, how it was before the first edit and just after the last.
---@alias sotto.Edited table<integer, { modified: boolean, change: integer, last_change?: integer }>

---@param edit table An LSP WorkspaceEdit.
---@return string[]
local function uris_of(edit)
  local uris = vim.tbl_keys(edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    table.insert(uris, change.textDocument and change.textDocument.uri)
  end
  return uris
end

---Ends the undo step in progress, and gives its number.
---@param buffer integer
---@return integer
local function close_undo_step(buffer)
  return api.nvim_buf_call(buffer, function()
    vim.cmd('noautocmd let &l:undolevels = &l:undolevels')
    return fn.changenr()
  end)
end

---@param answer { client: table, edit: table }
---@param edited sotto.Edited Is added to.
function M.apply(answer, edited)
  local buffers = vim.tbl_map(vim.uri_to_bufnr, uris_of(answer.edit))
  for _, buffer in ipairs(buffers) do
    if not api.nvim_buf_is_loaded(buffer) then
      fn.bufload(buffer)
      -- The server then knows the new text at once, which an undo straight afterwards depends on.
      vim.lsp.buf_attach_client(buffer, answer.client.id)
    end
    edited[buffer] = edited[buffer] or { modified = vim.bo[buffer].modified, change = close_undo_step(buffer) }
  end
  local ok, problem = pcall(vim.lsp.util.apply_workspace_edit, answer.edit, answer.client.offset_encoding)
  for _, buffer in ipairs(vim.tbl_filter(api.nvim_buf_is_loaded, buffers)) do
    edited[buffer].last_change = close_undo_step(buffer)
  end
  assert(ok, problem)
end

---Saves the edits or takes them back. It never saves, nor undoes, anything that the person typed.
---@param edited sotto.Edited
---@param fate 'save'|'revert'|'keep'
function M.settle(edited, fate)
  for buffer, state in pairs(edited) do
    local is_untouched = api.nvim_buf_is_loaded(buffer) and close_undo_step(buffer) == state.last_change
    -- Without autocommands, since a formatter would make changes that no undo of the operation takes back.
    local command = fate == 'revert' and 'undo ' .. state.change
      or fate == 'save' and not state.modified and 'noautocmd update'
    if is_untouched and command then
      api.nvim_buf_call(buffer, function()
        local ok, problem = pcall(vim.cmd, 'silent ' .. command)
        if not ok then
          log.say(('%s keeps unsaved edits: %s'):format(fn.expand('%:t'), problem))
        end
      end)
    end
  end
end

return M
