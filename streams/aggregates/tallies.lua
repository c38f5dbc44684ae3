-- A concept's tally, and what one document's move does to it. tally.py describes the bytes.
--
-- This runs for every concept of every document, five times in a week. A table or a string made here is most of the
-- cost, so the sums pass through one table, and the usual tallies have short ways.

local byte, find, sub, type = string.byte, string.find, string.sub, type
local pack_numbers, unpack_numbers = struct.pack, struct.unpack
local SINGLE, NARROW, WIDE = 1, 2, 3
local SINGLE_FORM = '<BBHI4c1c0'
local FORMS = { [NARROW] = '<BB' .. ('BHI4'):rep(4) .. 'HI4', [WIDE] = '<BB' .. ('I4I8I8'):rep(4) .. 'HI4' }
local REFERENCE_BYTES = TIME_BYTES + HANDLE_BYTES
local WEEK = 10 -- the place of the week's documents
local sums = { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }

-- Each reader fills `sums`, and gives the group, the history, the other votes, and a text that ends with the newest
-- documents, with the place where they begin.
local function read_single(value)
  local _, group, mentions, score, slot, rest = unpack_numbers('<BBHI4c1', value)
  local first = 3 * (byte(slot) - byte(slot) % SLOTS) / SLOTS + 1
  for at = 1, WEEK, 3 do
    if at < first then sums[at], sums[at + 1], sums[at + 2] = 0, 0, 0
    else sums[at], sums[at + 1], sums[at + 2] = 1, mentions, score end
  end
  return group, slot .. '\1\0\0\0', '', value, rest
end

-- Format 1 has one group, one lemma, and documents with no times.
local function read_released(value)
  local old = decode(value)
  for at = 1, 12 do sums[at] = old[at] end
  local newest = old[17]:gsub(('.'):rep(HANDLE_BYTES), function(handle) return ('\0'):rep(TIME_BYTES) .. handle end)
  return old[13], old[16], old[14] > 0 and encode({ old[15], old[14] }) or '', newest, 1
end

local function read_tally(value)
  local form, s, _, group, history, others, at = FORMS[byte(value)], sums
  if not form then return (byte(value) == SINGLE and read_single or read_released)(value) end
  _, group, s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], history, others, at =
    unpack_numbers(form, value)
  local rest = at + history + others
  return group, sub(value, at, at + history - 1), others > 0 and sub(value, at + history, rest - 1) or '', value, rest
end

local function header(group, history, others)
  local s = sums
  local form = s[WEEK] < 2 ^ 8 and s[WEEK + 1] < 2 ^ 16 and s[WEEK + 2] < 2 ^ 32 and NARROW or WIDE
  return pack_numbers(
    FORMS[form], form, group, s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], #history, #others
  )
end

local function find_aligned(text, part, first, width)
  local at = find(text, part, first, true)
  while at and (at - first) % width ~= 0 do at = find(text, part, at + 1, true) end
  return at
end

local function bump(history, slot, change)
  local at = find_aligned(history, slot, 1, 5)
  if not at then return change > 0 and slot .. '\1\0\0\0' .. history or history end
  local documents = unpack_numbers('<I4', history, at + 1) + change
  if documents == 0 then return sub(history, 1, at - 1) .. sub(history, at + 5) end
  if #history == 5 then return pack_numbers('<c1I4', slot, documents) end
  return sub(history, 1, at) .. pack_numbers('<I4', documents) .. sub(history, at + 5)
end

-- These two give the newest documents in pieces, which are joined only once.
local function remember(text, first, reference, time, tie)
  local at, last = first, first + (RECENT - 1) * REFERENCE_BYTES - 1
  while at < #text do
    local other_time, other_tie = unpack_numbers('>I6I6', text, at)
    if time > other_time or (time == other_time and tie > other_tie) then break end
    at = at + REFERENCE_BYTES
  end
  if at > last + 1 then return '', '', sub(text, first) end
  return at > first and sub(text, first, at - 1) or '', reference, sub(text, at, last)
end

local function forget(text, first, handle)
  local at = find_aligned(text, handle, first + TIME_BYTES, REFERENCE_BYTES)
  if not at then return '', '', sub(text, first) end
  return sub(text, first, at - TIME_BYTES - 1), '', sub(text, at + HANDLE_BYTES)
end

-- Votes are pairs of a group or a lemma and its documents. The tally's own group has those that the others do not.
local function all_votes(group, others)
  local votes, own = others == '' and {} or decode(others), sums[WEEK]
  for at = 1, #votes, 2 do
    if type(votes[at]) == 'number' then own = own - votes[at + 1] end
  end
  if own > 0 then votes[#votes + 1], votes[#votes + 2] = group, own end
  return votes
end

local function other_votes(votes, group)
  for at = #votes - 1, 1, -2 do
    if type(votes[at]) == 'number' then
      table.remove(votes, at + 1)
      group = table.remove(votes, at)
      break
    end
  end
  return group, #votes > 0 and encode(votes) or ''
end

-- A concept is in the rankings of every group that has a vote.
local function change_group(key, group, joins)
  for window = 1, type(group) == 'number' and 4 or 0 do
    local level = level_of(sums[3 * window - 2], sums[3 * window - 1], sums[3 * window])
    rerank(4 * group + window, key, joins and 0 or level, joins and level or 0)
  end
end

local function vote(key, votes, choice, change)
  local found
  for at = 1, #votes, 2 do
    -- Format 1 gave all votes to one choice, so a leaving document's own may be missing.
    if votes[at] == choice or (change < 0 and not found and type(votes[at]) == type(choice)) then found = at end
  end
  if found and votes[found + 1] + change > 0 then
    votes[found + 1] = votes[found + 1] + change
  elseif found then
    table.remove(votes, found + 1)
    change_group(key, table.remove(votes, found), false)
  elseif change > 0 then
    votes[#votes + 1], votes[#votes + 2] = choice, 1
    change_group(key, choice, true)
  end
end

-- Change the sums of a run of windows. Windows with as many documents have the same ones, and so the same level.
local function add(key, group, votes, first, last, documents, mentions, score)
  local s, known, old, new = sums
  for window = first, last do
    local at = 3 * window - 2
    local had_documents, had_mentions, had_score = s[at], s[at + 1], s[at + 2]
    s[at], s[at + 1], s[at + 2] = had_documents + documents, had_mentions + mentions, had_score + score
    if had_documents ~= known then
      known, old = had_documents, level_of(had_documents, had_mentions, had_score)
      new = level_of(s[at], s[at + 1], s[at + 2])
    end
    if old ~= new and not votes then
      rerank(4 * group + window, key, old, new)
    elseif old ~= new then
      for place = 1, #votes, 2 do
        if type(votes[place]) == 'number' then rerank(4 * votes[place] + window, key, old, new) end
      end
    end
  end
end

-- The tally of a concept that only the moving document has; none if that leaves the week.
local function move_single(move, key, group, mentions, score)
  local level = level_of(1, mentions, score)
  for ranking = 4 * group + move.first, 4 * group + move.last do
    if level >= lowest[ranking] then rerank(ranking, key, move.sign > 0 and 0 or level, move.sign > 0 and level or 0) end
  end
  return move.entered and pack_numbers(SINGLE_FORM, SINGLE, group, mentions, score, move.entered, move.reference)
end

-- Gives the new tally, or none if no document is left. `left` and `entered` are slots of the history, if it has any.
local function move_tally(move, key, value, own_group, mentions, score, lemma)
  local left, entered, sign = move.left, move.entered, move.sign
  if left and not value then return end -- only in a damaged store
  local fits_single = not value and lemma == '' and mentions < 2 ^ 16 and score < 2 ^ 32
  if fits_single or (left and byte(value) == SINGLE) then return move_single(move, key, own_group, mentions, score) end

  local group, history, others, text, rest = own_group, '', '', '', 1
  if value then
    group, history, others, text, rest = read_tally(value)
  else
    for at = 1, 12 do sums[at] = 0 end
  end
  local stays, votes = left and entered
  if others ~= '' or own_group ~= group or lemma ~= '' then votes = all_votes(group, others) end
  if votes and not stays then
    vote(key, votes, own_group, sign)
    if lemma ~= '' then vote(key, votes, lemma, sign) end
  end
  add(key, group, votes, move.first, move.last, sign, sign * mentions, sign * score)
  if sums[WEEK] <= 0 then return end
  if votes and not stays then group, others = other_votes(votes, group) end
  if left then history = bump(history, left, -1) end
  if entered then history = bump(history, entered, 1) end
  if stays then return header(group, history, others) .. history .. others .. sub(text, rest) end
  local newer, own, older
  if entered then
    newer, own, older = remember(text, rest, move.reference, move.time, move.tie)
  else
    newer, own, older = forget(text, rest, move.handle)
  end
  return header(group, history, others) .. history .. others .. newer .. own .. older
end

-- For a scan: put a concept into the rankings that are being refilled.
local function rank_again(key, value)
  local group, _, others = read_tally(value)
  local votes = all_votes(group, others)
  for at = 1, #votes, 2 do
    for window = 1, type(votes[at]) == 'number' and 4 or 0 do
      local level = level_of(sums[3 * window - 2], sums[3 * window - 1], sums[3 * window])
      local ranking = 4 * votes[at] + window
      if level < (floors[ranking] or OPEN)[COMPLETE] then rerank(ranking, key, 0, level) end
    end
  end
end
