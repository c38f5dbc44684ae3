-- The rankings: a sorted set for each group of concepts and each window, numbered 4 * group + window.
--
-- One set serves every order. It holds a concept's level, which is rounded up to two significant bits and so bounds
-- its documents, mentions and score from above; a frequent concept seldom moves. A ranking takes levels from its floor
-- up, and the floor rises as it fills, so a rare concept is in none. When it has lost half of what it kept, the floor
-- is dropped and a scan of all concepts refills it; until that ends it is complete only from the old floor up.

local FLOOR, COMPLETE, KEPT = 1, 2, 3
local OPEN = { 1, 1, 0 }
local LOW_FLOORS = 4 -- up to here a floor rises even if most of the ranking ties at it

local stored = call('HMGET', STATE, 'floors', 'cursor')
local floors, cursor, dirty = stored[1] and decode(stored[1]) or {}, stored[2], false
local sizes = { documents = 0, concepts = 0, ranked = 0 } -- changes, for audit.lua to check

-- Each ranking's floor, at hand. The first four would be those of the tally of all documents, which is not ranked.
local lowest = { math.huge, math.huge, math.huge, math.huge }
for ranking = 5, LAST_RANKING do lowest[ranking] = (floors[ranking] or OPEN)[FLOOR] end

local function set_floor(ranking, state)
  floors[ranking], lowest[ranking], dirty = state, (state or OPEN)[FLOOR], true
end

local function level_of(documents, mentions, score)
  local level = documents
  if mentions > level * MENTIONS_PER_LEVEL then level = mentions / MENTIONS_PER_LEVEL end
  if score > level * SCORE_PER_LEVEL then level = score / SCORE_PER_LEVEL end
  local step = 1
  while level > 4 * step do step = 2 * step end
  return level + -level % step
end

-- Changes wait here, by ranking, so that one command carries many. Redis is slow to turn a number into text.
local ranked, unranked, digits = {}, {}, {}

local function rerank(ranking, key, old, new)
  if new >= lowest[ranking] then
    local queue = ranked[ranking] or {}
    digits[new] = digits[new] or string.format('%d', new)
    ranked[ranking], queue[#queue + 1], queue[#queue + 2] = queue, digits[new], key
  elseif old >= lowest[ranking] then
    local queue = unranked[ranking] or {}
    unranked[ranking], queue[#queue + 1] = queue, key
  end
end

local function trim(ranking, name, size)
  local state = floors[ranking] or OPEN
  local room = math.min(3 * LEADERS, 128 * state[FLOOR] ^ 2)
  if size <= room then return end
  local last = math.floor(2 * room / 3)
  local floor = tonumber(call('ZREVRANGE', name, last, last, 'WITHSCORES')[2])
  if floor == state[FLOOR] and floor <= LOW_FLOORS then floor = floor + 1 end
  if floor == state[FLOOR] then return end
  -- Any number of concepts can tie at the old floor, so what stays is copied and the rest is freed in the background.
  local kept = call('ZRANGESTORE', name .. ':kept', name, floor, '+inf', 'BYSCORE')
  call('UNLINK', name)
  if kept > 0 then call('RENAME', name .. ':kept', name) end
  sizes.ranked = sizes.ranked + kept - size
  set_floor(ranking, { floor, math.max(state[COMPLETE], floor), kept })
end

local function flush_rankings()
  for ranking, queue in pairs(unranked) do
    sizes.ranked = sizes.ranked - call('ZREM', RANKING .. ranking, unpack(queue))
  end
  for ranking, queue in pairs(ranked) do
    local name = RANKING .. ranking
    local added = call('ZADD', name, unpack(queue))
    sizes.ranked = sizes.ranked + added
    if added > 0 then trim(ranking, name, call('ZCARD', name)) end
  end
  ranked, unranked = {}, {}
end

-- An empty window has empty rankings, which need no floors.
local function open_window(window)
  for ranking = 4 + window, LAST_RANKING, 4 do
    if floors[ranking] then set_floor(ranking, nil) end
  end
end

-- Start a scan if a ranking is short. It serves those that are nearly short too, so that scans are few.
local function start_refill()
  local low, needed = {}, false
  for ranking, state in pairs(floors) do
    if state[FLOOR] > 2 then
      local size = call('ZCARD', RANKING .. ranking)
      if size < 0.75 * state[KEPT] then low[#low + 1], needed = ranking, needed or size < 0.5 * state[KEPT] end
    end
  end
  if not needed then return end
  for _, ranking in ipairs(low) do set_floor(ranking, { 2, floors[ranking][COMPLETE], 0 }) end
  cursor, dirty = '0', true
end

-- One step of the scan.
local function refill(rank_again)
  local page = call('HSCAN', CONCEPTS, cursor, 'COUNT', 300)
  for at = 1, #page[2], 2 do rank_again(page[2][at], page[2][at + 1]) end
  flush_rankings()
  cursor, dirty = page[1] ~= '0' and page[1], true
  if cursor then return end
  for ranking, state in pairs(floors) do
    if state[COMPLETE] > state[FLOOR] then
      state[COMPLETE], state[KEPT] = state[FLOOR], call('ZCARD', RANKING .. ranking)
    end
  end
end

local function save_state()
  for name, change in pairs(sizes) do
    if change ~= 0 then call('HINCRBY', STATE, name, change) end
  end
  if not dirty then return end
  call('HSET', STATE, 'floors', encode(floors))
  if cursor then call('HSET', STATE, 'cursor', cursor) else call('HDEL', STATE, 'cursor') end
end
