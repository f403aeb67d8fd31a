#!/usr/bin/env escript
%% erlang_uper.escript ASN1_FOLDER WORK_FOLDER FILE.uper
%% Prints the nanoseconds that Erlang/OTP takes to decode and to encode a full record.
-mode(compile).

-spec main([string()]) -> ok.
main([Modules, Work, File]) ->
    true = code:add_patha(Work),
    [ok = asn1ct:compile(filename:join(Modules, Name), [uper, {outdir, Work}, {i, Modules}, {i, Work}])
     || Name <- ["SignatureSignCommonModule.asn", "SignatureSignFullFormatModule.asn"]],
    {ok, Bytes} = file:read_file(File),
    Decode = fun() -> {ok, _} = 'SignatureSignFullFormatModule':decode('FullSignatureSignBlock', Bytes) end,
    {ok, Value} = Decode(),
    Encode = fun() -> {ok, _} = 'SignatureSignFullFormatModule':encode('FullSignatureSignBlock', Value) end,
    io:format("~b ~b~n", [best_time(Decode), best_time(Encode)]).

-spec best_time(fun(() -> term())) -> integer().
best_time(Work) ->
    Thousand = fun() -> lists:foreach(fun(_) -> Work() end, lists:seq(1, 1000)) end,
    lists:min([element(1, timer:tc(Thousand)) || _ <- lists:seq(1, 15)]).
