#!/usr/bin/env escript
%% erlang.escript RULES ASN1_FOLDER WORK_FOLDER FILE...
%% Prints, for each full record, the nanoseconds that Erlang/OTP takes to decode and to encode it.
-mode(compile).

-spec main([string()]) -> ok.
main([Rules, Modules, Work | Files]) ->
    true = code:add_patha(Work),
    [ok = asn1ct:compile(filename:join(Modules, Name), [list_to_atom(Rules), {outdir, Work}, {i, Modules}, {i, Work}])
     || Name <- ["SignatureSignCommonModule.asn", "SignatureSignFullFormatModule.asn"]],
    lists:foreach(fun measure/1, Files).

-spec measure(string()) -> ok.
measure(File) ->
    {ok, Bytes} = file:read_file(File),
    Decode = fun() -> {ok, _} = 'SignatureSignFullFormatModule':decode('FullSignatureSignBlock', Bytes) end,
    {ok, Value} = Decode(),
    Encode = fun() -> {ok, _} = 'SignatureSignFullFormatModule':encode('FullSignatureSignBlock', Value) end,
    io:format("~b ~b~n", [best_time(Decode), best_time(Encode)]).

-spec best_time(fun(() -> term())) -> integer().
best_time(Work) ->
    Hundred = fun() -> lists:foreach(fun(_) -> Work() end, lists:seq(1, 100)) end,
    10 * lists:min([element(1, timer:tc(Hundred)) || _ <- lists:seq(1, 30)]).
