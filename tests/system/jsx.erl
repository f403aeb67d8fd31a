%% Erlang/OTP 25's JER calls a JSON module of this name. Debian has jiffy.
-module(jsx).
-export([encode/1, decode/2]).

encode(Term) -> iolist_to_binary(jiffy:encode(for_jiffy(Term))).
decode(Text, _) -> jiffy:decode(Text, [return_maps]).

for_jiffy([{}]) -> {[]};
for_jiffy([{_, _} | _] = Pairs) -> {[{Key, for_jiffy(Value)} || {Key, Value} <- Pairs]};
for_jiffy(List) when is_list(List) -> [for_jiffy(Item) || Item <- List];
for_jiffy(Map) when is_map(Map) -> maps:map(fun(_, Value) -> for_jiffy(Value) end, Map);
for_jiffy(Other) -> Other.
