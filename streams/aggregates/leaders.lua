-- Gives the keys and tallies among which the best `limit` of some rankings are, as one MessagePack list: a client takes
-- longer to read thousands of small replies than Redis does to find them. Gives nothing while a ranking that matters
-- is being refilled.

local prefix, limit, ties, call = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]), redis.call

local function reaching(value)
  local count = 0
  for at = 3, #ARGV do count = count + call('ZCOUNT', prefix .. 'rank:' .. ARGV[at], value, '+inf') end
  return count
end

-- The sum in the last place, or 0 if there are fewer than `limit`. Bisection finds it without reading a member.
local last, beyond = 0, 1
while reaching(beyond) >= limit do last, beyond = beyond, 16 * beyond end
while beyond - last > math.max(1, last / 2 ^ 50) do
  local middle = last + math.floor((beyond - last) / 2)
  if reaching(middle) >= limit then last = middle else beyond = middle end
end

local state = call('GET', prefix .. 'floors')
local complete = state and cmsgpack.unpack(state)[2] or {}
local found = {}
for at = 3, #ARGV do
  if last < (complete[tonumber(ARGV[at])] or 0) then return false end
  -- Rankings hold rounded sums, so those that tie for the last place are wanted too.
  local name = prefix .. 'rank:' .. ARGV[at]
  local above = call('ZCOUNT', name, last + 1, '+inf')
  local keys = call('ZREVRANGEBYSCORE', name, '+inf', last, 'LIMIT', 0, above + ties)
  if #keys > 0 then
    for place, tally in ipairs(call('HMGET', prefix .. 'concepts', unpack(keys))) do
      if tally then found[#found + 1] = { keys[place], tally } end
    end
  end
end
return cmsgpack.pack(found)
