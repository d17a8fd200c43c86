-- For wrk: input that is made to cost the server time, new on every request. The argument names the kind.
local kind
local number = 0

local function letters(seed, count)
  local text = ""
  for _ = 1, count do
    text = text .. string.char(97 + seed % 26)
    seed = math.floor(seed / 26)
  end
  return text
end

local function portuguese_variant(seed)
  return "pt-" .. letters(seed, 2) .. "-v" .. letters(seed, 5)
end

local function ranges(count, range)
  local list = {}
  for position = 1, count do list[position] = range(number * 67 + position, position) end
  return "Accept-Language: " .. table.concat(list, ",")
end

-- Each gives a query and a header.
local KINDS = {
  invented = function()
    return "", ranges(64, function(seed)
      return letters(seed, 3) .. "-" .. letters(seed, 2) .. "-v" .. letters(seed, 5)
    end)
  end,
  variant = function()
    return "", ranges(1, portuguese_variant)
  end,
  scripts = function()
    return "", ranges(64, function(seed, position)
      return "pt-" .. letters(seed, 4) .. "-" .. letters(seed, 2) .. ";q=0." .. (10 + position)
    end)
  end,
  refusals = function()
    return "", ranges(64, function(seed, position) return portuguese_variant(seed) .. ";q=" .. position % 2 end)
  end,
  cookies = function()
    return "", "Cookie: " .. string.rep("xlocale=1;", 1500) .. "locale=" .. portuguese_variant(number)
  end,
  escapes = function()
    return "", "Cookie: locale=" .. string.rep("%41", 300) .. number .. "%"
  end,
  query = function()
    return "?lang=pt-" .. letters(number, 2) .. string.rep("-v" .. letters(number, 5), 13), "Accept: */*"
  end
}

-- Building a request takes wrk longer than serving it takes the server, so they are built ahead.
-- The server remembers a thousand, so it has forgotten each by the time that it comes again.
local COUNT = 3000
local requests = {}

function init(args)
  kind = KINDS[args[1]]
  local first = os.time() % 1000 * COUNT
  for position = 1, COUNT do
    number = first + position
    local query, header = kind()
    requests[position] = "GET /" .. query .. " HTTP/1.1\r\nHost: 127.0.0.1\r\n" .. header .. "\r\n\r\n"
  end
  number = 0
end

function request()
  number = number % #requests + 1
  return requests[number]
end
