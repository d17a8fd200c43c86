-- For wrk: a locale and a zone by chance on every request. The two arguments list them, with commas.
local requests = {}

function init(args)
  for locale in args[1]:gmatch("[^,]+") do
    for zone in args[2]:gmatch("[^,]+") do
      requests[#requests + 1] = string.format(
        "GET / HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Language: %s\r\nX-Zone: %s\r\n\r\n", locale, zone)
    end
  end
end

-- Not in turn, which would be the worst case for any cache that is too small, and no app's traffic.
function request()
  return requests[math.random(#requests)]
end
