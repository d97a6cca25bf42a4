-- Arithmetic on colours, each a number 0xRRGGBB. It is here because only the editor knows the background.
local M = {}

local BLACK, WHITE = 0x000000, 0xffffff

---The levels of each channel in xterm's cube of colours, which starts at number 16. Its greys start at 232.
local CUBE = { 0, 95, 135, 175, 215, 255 }

---@param colour integer
---@return integer red, integer green, integer blue
local function split(colour)
  return math.floor(colour / 0x10000), math.floor(colour / 0x100) % 0x100, colour % 0x100
end

---@param red number
---@param green number
---@param blue number
---@return integer
local function join(red, green, blue)
  return math.floor(red + 0.5) * 0x10000 + math.floor(green + 0.5) * 0x100 + math.floor(blue + 0.5)
end

---@param channel integer
---@return number
local function linear(channel)
  local share = channel / 255
  return share <= 0.04045 and share / 12.92 or ((share + 0.055) / 1.055) ^ 2.4
end

---@param colour integer
---@return number
local function luminance(colour)
  local red, green, blue = split(colour)
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
end

---@param one integer
---@param other integer
---@return number ratio From 1 to 21.
local function contrast(one, other)
  local ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05)
  return math.max(ratio, 1 / ratio)
end

---@class sotto.explorer.Backdrop
---@field colour integer
---@field least_contrast number

---@param colour integer
---@param against sotto.explorer.Backdrop
---@return boolean
local function stands_out(colour, against)
  return contrast(colour, against.colour) >= against.least_contrast
end

---@param from integer
---@param to integer
---@param share number How far to go, from 0 to 1.
---@return integer
function M.blend(from, to, share)
  local r1, g1, b1 = split(from)
  local r2, g2, b2 = split(to)
  return join(r1 + (r2 - r1) * share, g1 + (g2 - g1) * share, b1 + (b2 - b1) * share)
end

---The same hue at its brightest.
---@param colour integer
---@return integer
local function vivid(colour)
  local red, green, blue = split(colour)
  local gain = 255 / math.max(1, red, green, blue)
  return join(red * gain, green * gain, blue * gain)
end

---The colour, made just so much lighter or darker that it has the contrast.
---@param colour integer
---@param against sotto.explorer.Backdrop
---@return integer
function M.legible(colour, against)
  local is_dark = contrast(WHITE, against.colour) > contrast(BLACK, against.colour)
  -- Going straight to white would wash the hue out.
  for _, goal in ipairs(is_dark and { vivid(colour), WHITE } or { BLACK }) do
    for step = 0, 19 do
      local candidate = M.blend(colour, goal, step / 20)
      if stands_out(candidate, against) then
        return candidate
      end
    end
    colour = goal
  end
  return colour
end

---@param number integer From 16 to 255.
---@return integer
function M.of_xterm(number)
  if number >= 232 then
    return (8 + 10 * (number - 232)) * 0x010101
  end
  local index = number - 16
  return join(CUBE[math.floor(index / 36) + 1], CUBE[math.floor(index / 6) % 6 + 1], CUBE[index % 6 + 1])
end

---The number of xterm's nearest colour. The first 16 differ between terminals, so they are never chosen.
---@param colour integer
---@param against? sotto.explorer.Backdrop Only colours that stand out from it are considered.
---@return integer
function M.to_xterm(colour, against)
  local red, green, blue = split(colour)
  local nearest, least = 16, math.huge
  for number = 16, 255 do
    local candidate = M.of_xterm(number)
    local r, g, b = split(candidate)
    local distance = (r - red) ^ 2 + (g - green) ^ 2 + (b - blue) ^ 2
    if distance < least and (not against or stands_out(candidate, against)) then
      nearest = number
      least = distance
    end
  end
  return nearest
end

return M
