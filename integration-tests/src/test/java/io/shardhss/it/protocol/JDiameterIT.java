package io.shardhss.it.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import java.io.ByteArrayInputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jdiameter.api.ApplicationId;
import org.jdiameter.api.Avp;
import org.jdiameter.api.AvpDataException;
import org.jdiameter.api.AvpSet;
import org.jdiameter.api.DisconnectCause;
import org.jdiameter.api.Message;
import org.jdiameter.api.Mode;
import org.jdiameter.api.Network;
import org.jdiameter.api.Request;
import org.jdiameter.api.Session;
import org.jdiameter.api.SessionFactory;
import org.jdiameter.api.Stack;
import org.jdiameter.server.impl.StackImpl;
import org.jdiameter.server.impl.helpers.XMLConfiguration;
import org.junit.jupiter.api.Test;

/** jDiameter's whole stack, with its own transport and state machine, is the application server. */
class JDiameterIT {
  private static final long TGPP = 10415;
  private static final ApplicationId SH = ApplicationId.createByAuthAppId(TGPP, 16777217);
  private static final String APPLICATION =
      "<ApplicationID><VendorId value='10415'/><AuthApplId value='16777217'/><AcctApplId"
          + " value='0'/></ApplicationID>";
  private static final String CONFIGURATION =
      """
      <Configuration xmlns='http://www.jdiameter.org/jdiameter-server'>
        <LocalPeer>
          <URI value='aaa://localhost:%2$d'/><IPAddresses><IPAddress value='127.0.0.1'/></IPAddresses><Realm value='ims.test'/>
          <VendorID value='0'/><ProductName value='jDiameter'/><FirmwareRevision value='1'/>
          <Applications>%1$s</Applications>
        </LocalPeer>
        <Parameters>
          <DuplicateProtection value='false'/><DuplicateTimer value='240000'/><UseUriAsFqdn value='false'/><QueueSize value='100'/>
          <MessageTimeOut value='30000'/><StopTimeOut value='10000'/><CeaTimeOut value='10000'/><IacTimeOut value='30000'/>
          <DwaTimeOut value='10000'/><DpaTimeOut value='5000'/><RecTimeOut value='1000'/>
        </Parameters>
        <Network>
          <Peers><Peer name='aaa://hss.ims.test:%3$d' ip='127.0.0.1' attempt_connect='true' rating='1'/></Peers>
          <Realms><Realm name='ims.test' peers='hss.ims.test' local_action='LOCAL' dynamic='false' exp_time='1'>%1$s</Realm></Realms>
        </Network>
        <Extensions/>
      </Configuration>\
      """;

  private final LocalNode node = TestBed.node();
  private final String user = node.api().provision(TestBed.unique("user"));
  private SessionFactory sessions;

  @Test
  void itStoresReadsSubscribesAndIsNotified() throws Exception {
    node.api().admit("localhost");
    BlockingQueue<Request> notifications = new LinkedBlockingQueue<>();
    Stack stack = new StackImpl();
    sessions =
        stack.init(
            new XMLConfiguration(
                new ByteArrayInputStream(
                    CONFIGURATION
                        .formatted(APPLICATION, FreePorts.next(), node.diameter().getPort())
                        .getBytes(UTF_8))));
    stack
        .unwrap(Network.class)
        .addNetworkReqListener(
            request -> {
              notifications.add(request);
              return request.createAnswer(2001);
            },
            SH);
    stack.start(Mode.ALL_PEERS, 30, TimeUnit.SECONDS);
    try (ScriptedPeer other = ScriptedPeer.server(node)) {
      String document =
          "<Sh-Data><RepositoryData><ServiceIndication>svc</ServiceIndication><SequenceNumber>0</SequenceNumber><ServiceData><mine/></ServiceData></RepositoryData></Sh-Data>";
      Consumer<AvpSet> service = avps -> avps.addAvp(704, "svc", TGPP, true, false, true);
      assertThat(result(ask(307, avps -> avps.addAvp(702, document, TGPP, true, false, true))))
          .isEqualTo(2001);
      assertThat(userData(ask(306, service))).endsWith(document);
      assertThat(result(ask(308, service.andThen(avps -> avps.addAvp(705, 0, TGPP, true, false)))))
          .isEqualTo(2001);

      other.update(user, 1, "<theirs/>");
      Request notification = notifications.poll(1, TimeUnit.MINUTES);
      assertThat(notification.getCommandCode()).isEqualTo(309);
      assertThat(userData(notification))
          .contains("<SequenceNumber>1</SequenceNumber><ServiceData><theirs/></ServiceData>");

      Message stale = ask(307, avps -> avps.addAvp(702, document, TGPP, true, false, true));
      assertThat(
              stale
                  .getAvps()
                  .getAvp(Avp.EXPERIMENTAL_RESULT)
                  .getGrouped()
                  .getAvp(Avp.EXPERIMENTAL_RESULT_CODE)
                  .getUnsigned32())
          .isEqualTo(5105);
    } finally {
      stack.stop(10, TimeUnit.SECONDS, DisconnectCause.REBOOTING);
      stack.destroy();
    }
  }

  private Message ask(int command, Consumer<AvpSet> more) throws Exception {
    Session session = sessions.getNewSession();
    Request request = session.createRequest(command, SH, "ims.test");
    request.setProxiable(true);
    AvpSet avps = request.getAvps();
    avps.addAvp(Avp.AUTH_SESSION_STATE, 1, true, false);
    avps.addGroupedAvp(700, TGPP, true, false).addAvp(601, user, TGPP, true, false, false);
    avps.addAvp(703, 0, TGPP, true, false);
    more.accept(avps);
    return session.send(request).get(1, TimeUnit.MINUTES);
  }

  private static long result(Message answer) throws AvpDataException {
    return answer.getAvps().getAvp(Avp.RESULT_CODE).getUnsigned32();
  }

  private static String userData(Message message) throws AvpDataException {
    return new String(message.getAvps().getAvp(702, TGPP).getOctetString(), UTF_8);
  }
}
