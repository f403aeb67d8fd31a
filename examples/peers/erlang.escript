#!/usr/bin/env escript
%% A peer for `biocodec interop` on Erlang/OTP's ASN.1 compiler: DER, UPER and aligned PER.
%%
%%   escript erlang.escript FOLDER MODULE.asn...      compiles the modules into FOLDER, once
%%   biocodec interop --lines --peer "escript erlang.escript FOLDER"
-mode(compile).

-spec main([string()]) -> ok.
main([Folder]) ->
    true = code:add_patha(Folder),
    ok = io:setopts([binary, {encoding, latin1}]),
    case os:getenv("BIOCODEC_PROTOCOL") of
        "lines" -> serve(file:read_line(standard_io));
        _ ->
            Task = [list_to_binary(os:getenv("BIOCODEC_" ++ Name)) || Name <- ["TYPE", "FROM", "TO"]],
            case recode(Task, read_all([])) of
                {ok, Bytes} -> file:write(standard_io, Bytes);
                {refused, Reason} -> io:put_chars(standard_error, Reason), halt(1)
            end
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

-spec serve({ok, binary()} | eof) -> ok.
serve(eof) -> ok;
serve({ok, Line}) ->
    [_Kind, Type, From, To, Digits | _] = binary:split(Line, [<<" ">>, <<"\n">>], [global]),
    ok = file:write(standard_io, case recode([Type, From, To], binary:decode_hex(Digits)) of
        {ok, Bytes} -> ["ok ", binary:encode_hex(iolist_to_binary(Bytes)), "\n"];
        {refused, Reason} -> ["refused ", Reason, "\n"]
    end),
    serve(file:read_line(standard_io)).

-spec recode([binary()], binary()) -> {ok, iodata()} | {refused, iodata()}.
recode([Type, From, To], Input) ->
    try
        {ok, Value} = (codec(From)):decode(binary_to_atom(Type), Input),
        {ok, _} = (codec(To)):encode(binary_to_atom(Type), Value)
    catch _:Reason -> {refused, io_lib:format("~0P", [Reason, 12])}
    end.

-spec codec(binary()) -> module().
codec(Encoding) -> binary_to_atom(<<"peer_", Encoding/binary>>).

-spec read_all([binary()]) -> binary().
read_all(Parts) ->
    case file:read(standard_io, 65536) of
        {ok, Part} -> read_all([Part | Parts]);
        eof -> iolist_to_binary(lists:reverse(Parts))
    end.
