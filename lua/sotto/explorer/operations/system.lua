-- What the explorer's process cannot find out for itself.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

---@param reply sotto.Reply
function M.mounts(_, reply)
  local file = io.open('/proc/self/mountinfo')
  local mountinfo = file and file:read('*a')
  if file then
    file:close()
  end
  reply({ mountinfo = mountinfo })
end

---Which of these pids are those of other processes of this user's.
---@param request { pids: integer[] }
---@param reply sotto.Reply
function M.living(request, reply)
  local function is_living(pid)
    return pid > 0 and pid ~= fn.getpid() and uv.kill(pid, 0) == 0
  end
  reply({ pids = vim.tbl_filter(is_living, request.pids) })
end

---@return boolean
local function is_in_explorer()
  return require('sotto.explorer.view.buffer').is_current() or vim.bo.filetype == 'sotto-names'
end

---Replies once the person is in the tree, where a question takes no key that was meant for a file.
---@param reply sotto.Reply
function M.attention(_, reply)
  if is_in_explorer() then
    return reply({})
  end
  require('sotto.host.log').say('a move has a question for you; go to the tree to answer it')
  api.nvim_create_autocmd({ 'BufEnter', 'WinEnter' }, {
    callback = function()
      if is_in_explorer() then
        reply({})
        return true
      end
    end,
  })
end

return M
