-- For wrk: an Accept-Language that no request before had, with Italian first.
local regions = { "IT", "CH", "SM", "VA" }
local others = { "en-US", "en-GB", "de-DE", "fr-FR", "es-MX", "pt-BR", "ja", "zh-CN", "ru", "pl" }
local number = 0

function request()
  number = number + 1
  return string.format(
    "GET / HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Language: it-%s,it;q=0.%03d,%s;q=0.%03d,%s;q=0.%03d\r\n\r\n",
    regions[number % 4 + 1], 900 + number % 97,
    others[number % 10 + 1], 500 + number % 397,
    others[number % 7 + 1], 1 + number % 491)
end
