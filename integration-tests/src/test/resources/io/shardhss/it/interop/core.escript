#!/usr/bin/env escript
%% An AAA server or a BSF on Erlang's diameter: core.escript DICTIONARY PORT ORIGIN-HOST USER K [APN].
%% It also plays the card, which has the XOR algorithm, and so checks each vector by itself.
%% It prints a line for each answer and request. Whatever breaks the grammar ends it.
-module(core).
-mode(compile).
-export([main/1, peer_up/3, peer_down/3, pick_peer/4, prepare_request/3, prepare_retransmit/3,
         handle_answer/4, handle_error/4, handle_request/3]).
-include_lib("diameter/include/diameter.hrl").

main([Dictionary, Port, Host, User, Key | Rest]) ->
    {ok, [Forms]} = diameter_make:codec({path, Dictionary}, [return, forms]),
    {ok, Module, Beam} = compile:forms(Forms),
    {module, Module} = code:load_binary(Module, Dictionary, Beam),
    Application = #{'Vendor-Id' => 10415, 'Auth-Application-Id' => [Module:id()]},
    persistent_term:put(own, #{'Vendor-Specific-Application-Id' => Application, 'Auth-Session-State' => 1,
                               'Origin-Host' => Host, 'Origin-Realm' => "ims.test"}),
    register(main, self()),
    ok = diameter:start(),
    ok = diameter:start_service(core, [
        {'Origin-Host', Host}, {'Origin-Realm', "ims.test"}, {'Vendor-Id', 0}, {'Product-Name', "Erlang"},
        {'Supported-Vendor-Id', [10415]}, {'Vendor-Specific-Application-Id', [maps:to_list(Application)]},
        {decode_format, map}, {string_decode, false},
        {application, [{dictionary, diameter_gen_base_rfc6733}, {module, diameter_callback}]},
        {application, [{alias, own}, {dictionary, Module}, {module, ?MODULE}, {answer_errors, callback}]}]),
    {ok, _} = diameter:add_transport(core, {connect, [
        {transport_module, diameter_tcp}, {connect_timer, 1000},
        {transport_config, [{raddr, {127, 0, 0, 1}}, {rport, list_to_integer(Port)}]}]}),
    await(up),
    play(Module, User, binary:decode_hex(list_to_binary(Key)), Rest),
    ok = diameter:stop_service(core).

play(swx, Imsi, Key, [Apn]) ->
    Vectors = fun(Item) ->
        ask('MAR', #{'User-Name' => Imsi, 'SIP-Auth-Data-Item' => Item, 'SIP-Number-Auth-Items' => 1,
                     'RAT-Type' => [0], 'ANID' => ["WLAN"]})
    end,
    Assign = fun(Type, Avps) -> ask('SAR', Avps#{'User-Name' => Imsi, 'Server-Assignment-Type' => Type}) end,
    check(Key, plain, Vectors(#{'SIP-Authentication-Scheme' => ["EAP-AKA"]})),
    Prime = #{'SIP-Authentication-Scheme' => ["EAP-AKA'"]},
    check(Key, prime, Vectors(Prime)),
    check(Key, prime, Vectors(Prime#{'SIP-Authorization' => [resynchronisation(Key)]})),
    show(Assign(1, #{})),
    Assign(13, #{'Service-Selection' => [Apn], 'MIP6-Agent-Info' => [#{'MIP-Home-Agent-Address' => [{192, 0, 2, 1}]}]}),
    io:format("waiting~n"),
    await('PPR'),
    await('RTR'),
    Vectors(Prime);
play(zh, Owner, Key, []) ->
    Answer = ask('MAR', #{'User-Name' => [Owner], 'GUSS-Timestamp' => [{{2026, 1, 1}, {0, 0, 0}}]}),
    check(Key, plain, Answer),
    {match, [Identity]} = re:run(maps:get('GBA-UserSecSettings', Answer), "<uid>([^<]*)", [{capture, [1], list}]),
    io:format("uid ~s~n", [Identity]),
    Item = #{'SIP-Authentication-Scheme' => ["Digest-AKAv1-MD5"], 'SIP-Authorization' => [resynchronisation(Key)]},
    check(Key, plain, ask('MAR', #{'User-Name' => [Owner], 'SIP-Auth-Data-Item' => [Item]})),
    ask('MAR', #{'User-Name' => ["nobody@ims.test"]}).

%% TS 34.108 8.1.2, and TS 33.402 A.2 for CK' and IK'.
check(Key, Kind, #{'SIP-Auth-Data-Item' := [Item]}) ->
    #{'SIP-Authenticate' := [<<Rand:16/binary, Concealed:6/binary, Amf:2/binary, Mac:8/binary>>],
      'SIP-Authorization' := [Res], 'Confidentiality-Key' := [Ck], 'Integrity-Key' := [Ik]} = Item,
    <<Res:8/binary, _/binary>> = Xdout = crypto:exor(Key, Rand),
    <<Number:48>> = Sqn = crypto:exor(Concealed, binary:part(Xdout, 3, 6)),
    Mac = crypto:exor(Res, <<Sqn/binary, Amf/binary>>),
    Twice = <<Xdout/binary, Xdout/binary>>,
    Keys = <<(binary:part(Twice, 1, 16))/binary, (binary:part(Twice, 2, 16))/binary>>,
    <<Ck:16/binary, Ik:16/binary>> = case Kind of
        plain -> Keys;
        prime -> crypto:mac(hmac, sha256, Keys, <<16#20, "WLAN", 4:16, Concealed/binary, 6:16>>)
    end,
    io:format("accepted with AMF ~s, ~s~n", [binary:encode_hex(Amf), if Number > 1 bsl 40 -> "ahead"; true -> "as usual" end]).

%% With a RAND of zeros, XDOUT is the key.
resynchronisation(Key) ->
    Sqn = <<(1 bsl 40):48>>,
    [<<0:128>>, crypto:exor(Sqn, binary:part(Key, 3, 6)), crypto:exor(<<Sqn/binary, 0:16>>, binary:part(Key, 0, 8))].

show(#{'Non-3GPP-User-Data' := [#{'APN-Configuration' := Apns, 'Non-3GPP-IP-Access-APN' := Disabled}]}) ->
    io:format("~b APNs, disabled ~b, gateways ~w~n",
              [length(Apns), Disabled, [Address || #{'MIP6-Agent-Info' := [#{'MIP-Home-Agent-Address' := [Address]}]} <- Apns]]).

ask(Name, Avps) ->
    #{'Origin-Host' := Host} = Own = persistent_term:get(own),
    Request = maps:merge(Own, Avps#{'Session-Id' => diameter:session_id(Host), 'Destination-Realm' => "ims.test"}),
    [Answer | Fields] = diameter:call(core, own, [Name | Request], [{timeout, 30000}]),
    io:format("~s ~b~n", [Answer, case Fields of
        #{'Result-Code' := [Code]} -> Code;
        #{'Experimental-Result' := [#{'Experimental-Result-Code' := Code}]} -> Code
    end]),
    Fields.

await(Message) -> receive Message -> ok after 60000 -> halt(1) end.

peer_up(_, _, State) -> main ! up, State.
peer_down(_, _, State) -> State.
pick_peer([Peer | _], _, _, _) -> {ok, Peer}.
prepare_request(Packet, _, _) -> {send, Packet}.
prepare_retransmit(Packet, _, _) -> {send, Packet}.
handle_error(Reason, _, _, _) -> {error, Reason}.

handle_answer(#diameter_packet{msg = Message, errors = []}, _, _, _) -> Message;
handle_answer(#diameter_packet{errors = Errors}, _, _, _) -> {error, Errors}.

handle_request(#diameter_packet{msg = [Name | #{'Session-Id' := Session} = Fields], errors = []}, _, _) ->
    Answer = case Fields of
        #{'Deregistration-Reason' := #{'Reason-Code' := Reason}} -> io:format("RTR ~b~n", [Reason]), 'RTA';
        _ -> show(Fields), 'PPA'
    end,
    main ! Name,
    {reply, [Answer | (persistent_term:get(own))#{'Session-Id' => Session, 'Result-Code' => [2001]}]}.
