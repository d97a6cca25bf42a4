-- What tcomment's keys do. Each function returns the keys of an expression map.
local M = {}

local api, fn = vim.api, vim.fn
local action = require('sotto.compat.tcomment.action')
local operator = require('sotto.comment.operator')
local place = require('sotto.compat.tcomment.place')

---@param keys string
---@return string
local function termcodes(keys)
  return api.nvim_replace_termcodes(keys, true, false, true)
end

---@type fun()?
local queued

---Public only so that the keys from `later` can reach it.
function M.flush()
  local callback = queued
  queued = nil
  callback()
end

---An expression map may not change the buffer, so it returns keys that do.
---@param callback fun()
---@return string keys
local function later(callback)
  queued = callback
  return termcodes("<Cmd>lua require('sotto.compat.tcomment.keys').flush()<CR>")
end

---@return string keys Those that turn select mode into visual mode.
local function leave_select()
  return fn.mode():find('^[sS\19]') and '\7' or ''
end

---@param arguments sotto.TComment
---@return sotto.Request
local function request_of(arguments)
  return {
    run = function(_, region, view)
      local is_one_line = arguments.boxes_lines and region.first[1] == region.last[1]
      action.run(is_one_line and vim.tbl_extend('force', arguments, { shape = 'line' }) or arguments, region, view)
    end,
  }
end

---An operator. A count before it repeats the marker, and so is kept from the motion.
---@param spec { shape: sotto.Shape, letters?: string, count?: integer, current?: boolean }
---@return string keys
function M.operator(spec)
  local count = vim.v.count
  local arguments = action.with_next({
    shape = spec.shape,
    boxes_lines = spec.shape == 'block',
    count = spec.count or count > 0 and count or nil,
    letters = (spec.letters or '') .. (vim.g['tcomment#operator#mode_extra'] or ''),
  })
  return require('sotto.compat.uncounted').begin(request_of(arguments), spec.current)
end

---A key after a prefix, which acts at once: on the selection, or at the cursor with a count of lines or characters.
---@param shape sotto.Shape|'paragraph'
---@return string keys
function M.at_once(shape)
  local mode = fn.mode()
  local arguments = action.with_next({ shape = shape, letters = vim.g['tcomment#mode_extra'] })
  local is_typing = mode == 'i' or mode == 'R'
  if not is_typing and shape ~= 'paragraph' and not (shape == 'inline' and mode == 'n') then
    return leave_select() .. operator.begin(request_of(arguments), mode == 'n')
  end
  local count = mode == 'n' and vim.v.count1 or 1
  -- Positions are read later, since Vim may evaluate a map before it has inserted the text typed ahead of it.
  return (mode:find('^[vVsS\19\22]') and '\27' or '')
    .. later(function()
      if shape == 'paragraph' then
        action.run(vim.tbl_extend('force', arguments, { shape = 'line' }), place.paragraph())
      elseif shape == 'right' and fn.col('.') == fn.col('$') then
        require('sotto.comment.insert').start({ action = 'comment', style = 'line', insert = 'eol' })
      else
        action.run(
          arguments,
          shape == 'inline' and place.characters(count) or require('sotto.comment.region').current()
        )
      end
    end)
end

---Opens the command line.
---@param text string In which `%s` stands for the filetype.
---@return string keys
function M.prompt(text)
  local before = fn.mode():find('^[iR]') and termcodes('<C-\\><C-o>') or leave_select()
  return before .. ':' .. text:format((vim.bo.filetype:gsub('[^%w_.-]', '')))
end

---Sets the count for the next action.
---@param count? integer The typed one when absent.
---@return string keys
function M.count(count)
  action.set_next('count', count or vim.v.count1)
  -- Running a command uses up the typed count.
  return count and '' or later(function() end)
end

---Asks for the type of the next action.
---@return string keys
function M.ask_type()
  return later(function()
    local completion = "customlist,v:lua.require'sotto.compat.tcomment.command'.complete_type"
    action.set_next('as', fn.input({ prompt = 'Comment as: ', default = vim.bo.filetype, completion = completion }))
  end)
end

---@return string keys
function M.textobject()
  return require('sotto.comment.textobject').keys('around')
end

return M
