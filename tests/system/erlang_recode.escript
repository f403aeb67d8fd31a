#!/usr/bin/env escript
%% erlang_recode.escript RULES WORK JOBS MODULE...
%% Compiles the modules. For each job {Module, Type, File} it decodes File, writes a digest of the
%% value to File.value, and its own encoding of the value to File.back.
-mode(compile).

main([Rules, Work, Jobs | Modules]) ->
    true = code:add_patha(Work),
    [ok = asn1ct:compile(File, [list_to_atom(Rules), {outdir, Work}, {i, Work}]) || File <- Modules],
    {ok, Terms} = file:read_file(Jobs),
    lists:foreach(fun(Job) -> job(Rules, Job) end, binary_to_term(Terms)).

job(Rules, {Module, Type, File}) ->
    {ok, Bytes} = file:read_file(File),
    try
        {ok, Value} = Module:decode(Type, Bytes),
        ok = file:write_file(<<File/binary, ".value">>, integer_to_list(erlang:phash2(Value))),
        {ok, Again} = Module:encode(Type, Value),
        ok = file:write_file(<<File/binary, ".back">>, Again)
    catch _:Reason -> io:format("~s ~s ~0P~n", [Rules, File, Reason, 14])
    end.
