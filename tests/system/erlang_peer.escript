#!/usr/bin/env escript
%% erlang_peer.escript uper|per|der MODULES WORK JOBS
%% Compiles the modules and carries out the jobs, each of which is one of
%%   {exchange, Module, Type, Value, OurFile, TheirFile}: encode Value, and decode the other side's
%%   {encode, Module, Type, Value, TheirFile}
%% Prints a line for each file that does not decode to its value.
-mode(compile).

main([Rules, Modules, Work, Jobs]) ->
    true = code:add_patha(Work),
    Options = [list_to_atom(Rules), maps, {outdir, Work}, {i, Modules}, {i, Work}],
    [ok = asn1ct:compile(File, Options) || File <- filelib:wildcard(filename:join(Modules, "*.asn"))],
    {ok, Terms} = file:read_file(Jobs),
    lists:foreach(fun(Job) -> job(binary_to_term(Job)) end, binary_to_term(Terms)).

job({encode, Module, Type, Value, TheirFile}) ->
    {ok, Bytes} = Module:encode(Type, Value),
    ok = file:write_file(TheirFile, Bytes);
job({exchange, Module, Type, Value, OurFile, TheirFile}) ->
    job({encode, Module, Type, Value, TheirFile}),
    {ok, Ours} = file:read_file(OurFile),
    case Module:decode(Type, Ours) of
        {ok, Value} -> ok;
        _ -> io:format("~s~n", [OurFile])
    end.
