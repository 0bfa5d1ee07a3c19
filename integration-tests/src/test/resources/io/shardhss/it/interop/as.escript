#!/usr/bin/env escript
%% An application server on Erlang's diameter: as.escript DICTIONARY PORT ORIGIN-HOST USER.
%% It prints a line for each answer and notification. Whatever breaks the grammar ends it.
-module(as).
-mode(compile).
-export([main/1, peer_up/3, peer_down/3, pick_peer/4, prepare_request/3, prepare_retransmit/3,
         handle_answer/4, handle_error/4, handle_request/3]).
-include_lib("diameter/include/diameter.hrl").

-define(SH, #{'Vendor-Id' => 10415, 'Auth-Application-Id' => [16777217]}).

main([Dictionary, Port, Host, User]) ->
    {ok, [Forms]} = diameter_make:codec({path, Dictionary}, [return, forms]),
    {ok, sh, Beam} = compile:forms(Forms),
    {module, sh} = code:load_binary(sh, "sh", Beam),
    register(main, self()),
    ok = diameter:start(),
    ok = diameter:start_service(as, [
        {'Origin-Host', Host}, {'Origin-Realm', "ims.test"}, {'Vendor-Id', 0}, {'Product-Name', "Erlang"},
        {'Supported-Vendor-Id', [10415]}, {'Vendor-Specific-Application-Id', [maps:to_list(?SH)]},
        {decode_format, map}, {string_decode, false},
        {application, [{dictionary, diameter_gen_base_rfc6733}, {module, diameter_callback}]},
        {application, [{dictionary, sh}, {module, ?MODULE}, {answer_errors, callback}]}]),
    {ok, _} = diameter:add_transport(as, {connect, [
        {transport_module, diameter_tcp}, {connect_timer, 1000},
        {transport_config, [{raddr, {127, 0, 0, 1}}, {rport, list_to_integer(Port)}]}]}),
    receive up -> ok after 60000 -> halt(1) end,
    Ask = fun(Name, Avps) -> ask(Name, maps:merge(request(Host, User), Avps)) end,
    Both = #{'Data-Reference' => [0, 11], 'Service-Indication' => ["svc"]},
    Create = #{'Data-Reference' => [0], 'User-Data' =>
        "<Sh-Data><RepositoryData><ServiceIndication>svc</ServiceIndication><SequenceNumber>0</SequenceNumber>"
        "<ServiceData><erlang/></ServiceData></RepositoryData></Sh-Data>"},
    Ask('PUR', Create),
    Ask('PUR', Create),
    Ask('UDR', Both),
    Ask('SNR', Both#{'Subs-Req-Type' => 0, 'Expiry-Time' => [{{2040, 1, 1}, {0, 0, 0}}]}),
    [receive notified -> ok after 60000 -> halt(1) end || _ <- [item, state]],
    Ask('SNR', Both#{'Subs-Req-Type' => 1}),
    ok = diameter:stop_service(as).

request(Host, User) ->
    (signed(Host, diameter:session_id(Host)))#{
        'Destination-Host' => ["hss.ims.test"], 'Destination-Realm' => "ims.test",
        'User-Identity' => #{'Public-Identity' => [User]},
        'Supported-Features' => [#{'Vendor-Id' => 10415, 'Feature-List-ID' => 1, 'Feature-List' => 3}]}.

signed(Host, Session) ->
    #{'Session-Id' => Session, 'Vendor-Specific-Application-Id' => ?SH, 'Auth-Session-State' => 1,
      'Origin-Host' => Host, 'Origin-Realm' => "ims.test"}.

ask(Name, Avps) ->
    [Answer | Fields] = diameter:call(as, sh, [Name | Avps], [{timeout, 30000}]),
    Result = case Fields of
        #{'Result-Code' := [Code]} -> Code;
        #{'Experimental-Result' := [#{'Experimental-Result-Code' := Code}]} -> Code
    end,
    io:format("~s ~b ~w ~s~n", [Answer, Result, maps:get('Expiry-Time', Fields, []), maps:get('User-Data', Fields, "")]).

peer_up(_, _, State) -> main ! up, State.
peer_down(_, _, State) -> State.
pick_peer([Peer | _], _, _, _) -> {ok, Peer}.
prepare_request(Packet, _, _) -> {send, Packet}.
prepare_retransmit(Packet, _, _) -> {send, Packet}.
handle_error(Reason, _, _, _) -> {error, Reason}.

handle_answer(#diameter_packet{msg = Message, errors = []}, _, _, _) -> Message;
handle_answer(#diameter_packet{errors = Errors}, _, _, _) -> {error, Errors}.

handle_request(#diameter_packet{msg = ['PNR' | Fields], errors = []}, _, _) ->
    #{'Session-Id' := Session, 'Destination-Host' := Host, 'User-Data' := Data} = Fields,
    io:format("PNR ~s~n", [Data]),
    main ! notified,
    {reply, ['PNA' | (signed(Host, Session))#{'Result-Code' => [2001]}]}.
