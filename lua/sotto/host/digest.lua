-- Short names for long texts. The first call of `sha256()` takes several milliseconds, in which Vim tests it.
local M = {}

---Each is a prime below 2^32, and its multiplier keeps every product exact in a double.
local MODULI = { 4294967291, 4294967279 }
local MULTIPLIERS = { 1048573, 786433 }

---Sixteen hexadecimal digits. They tell texts apart, but are no defence against forgery.
---@param text string
---@return string
function M.of(text)
  local digits = ''
  for index, modulus in ipairs(MODULI) do
    local sum, multiplier = 1, MULTIPLIERS[index]
    for position = 1, #text do
      sum = (sum * multiplier + text:byte(position)) % modulus
    end
    digits = digits .. ('%08x'):format(sum)
  end
  return digits
end

return M
