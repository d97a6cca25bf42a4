-- Shows the tree for `nvim .` and `:edit folder`, in netrw's place.
local M = {}

local api, fn = vim.api, vim.fn

local REPLACE = "<Cmd>lua require('sotto.explorer.windows.netrw').replace_folder()<CR>"

---netrw keeps its commands, and only stops taking folders.
local function silence_netrw()
  if fn.exists('#FileExplorer') == 1 then
    vim.cmd('autocmd! FileExplorer')
  end
end

---Gives the windows of a folder's buffer the file that they showed before, or an empty buffer.
---@param folder integer
local function discard(folder)
  for _, window in ipairs(fn.win_findbuf(folder)) do
    api.nvim_win_call(window, function()
      local before = fn.bufnr('#')
      local can_return = before ~= folder and fn.buflisted(before) == 1 and fn.isdirectory(fn.bufname(before)) == 0
      if can_return then
        vim.cmd('keepalt keepjumps buffer ' .. before)
      elseif fn.winnr('$') > 1 and vim.bo[math.max(0, before)].buftype == 'nofile' then
        vim.cmd('close')
      else
        vim.cmd('keepalt enew')
      end
    end)
  end
  pcall(api.nvim_buf_delete, folder, {})
end

---Does nothing unless the current buffer is a folder's.
function M.replace_folder()
  local folder, path = api.nvim_get_current_buf(), api.nvim_buf_get_name(0)
  if vim.bo.buftype == '' and fn.isdirectory(path) == 1 then
    discard(folder)
    require('sotto.explorer.command').explore({ path = path })
  end
end

local function check_buffer()
  if fn.isdirectory(api.nvim_buf_get_name(0)) == 1 then
    silence_netrw()
    -- The command that is loading the buffer must end before the buffer goes.
    vim.schedule(M.replace_folder)
    -- Scheduled calls wait for the keys that were typed ahead, which are meant for the tree.
    if fn.getchar(1) ~= 0 then
      api.nvim_feedkeys(api.nvim_replace_termcodes(REPLACE, true, true, true), 'in', false)
    end
  end
end

function M.start()
  local group = api.nvim_create_augroup('sotto.explorer.netrw', {})
  silence_netrw()
  api.nvim_create_autocmd({ 'VimEnter', 'BufEnter' }, { group = group, callback = check_buffer })
  check_buffer()
end

function M.stop()
  api.nvim_create_augroup('sotto.explorer.netrw', {})
end

return M
