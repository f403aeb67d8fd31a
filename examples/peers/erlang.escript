#!/usr/bin/env escript
%% A peer for `biocodec interop` on Erlang/OTP's ASN.1 compiler: DER, UPER and aligned PER.
%%
%%   escript erlang.escript FOLDER MODULE.asn...      compiles the modules into FOLDER, once
%%   biocodec interop --peer "escript erlang.escript FOLDER"
-mode(compile).

-spec main([string()]) -> ok.
main([Folder]) ->
    true = code:add_patha(Folder),
    ok = io:setopts([binary, {encoding, latin1}]),
    Type = list_to_atom(os:getenv("BIOCODEC_TYPE")),
    try
        {ok, Value} = (codec("BIOCODEC_FROM")):decode(Type, read_all([])),
        {ok, Bytes} = (codec("BIOCODEC_TO")):encode(Type, Value),
        file:write(standard_io, Bytes)
    catch _:Reason ->
        io:format(standard_error, "~0P~n", [Reason, 12]),
        halt(1)
    end;
main([Folder | Modules]) ->
    ok = filelib:ensure_path(Folder),
    [compile(Folder, Modules, Name, Rules) || {Name, Rules} <- [{"der", der}, {"uper", uper}, {"aper", per}]],
    ok.

%% A set of modules becomes one Erlang module, so all three encodings can be loaded at once.
-spec compile(string(), [string()], string(), atom()) -> ok.
compile(Folder, Modules, Name, Rules) ->
    Set = filename:join(Folder, "peer_" ++ Name ++ ".set.asn"),
    ok = file:write_file(Set, [[filename:absname(Module), "\n"] || Module <- Modules]),
    ok = asn1ct:compile(Set, [Rules, {outdir, Folder}]).

-spec codec(string()) -> module().
codec(Variable) -> list_to_atom("peer_" ++ os:getenv(Variable)).

-spec read_all([binary()]) -> binary().
read_all(Parts) ->
    case file:read(standard_io, 65536) of
        {ok, Part} -> read_all([Part | Parts]);
        eof -> iolist_to_binary(lists:reverse(Parts))
    end.
