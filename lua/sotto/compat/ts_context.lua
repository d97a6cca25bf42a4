-- nvim-ts-context-commentstring, whose `pre_hook` many configurations of Comment.nvim use.
local M = {}

---On Neovim 0.12 the hook fails this way in a buffer with no parser, where it has no answer anyway.
---@param failure string
---@return boolean
function M.is_lack_of_parser(failure)
  return failure:find("ts_context_commentstring/.*'language_tree'") ~= nil
end

return M
