-- For wrk: posts the argument as the body.
function init(args)
  wrk.method = "POST"
  wrk.body = args[1]
end
