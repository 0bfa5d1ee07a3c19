package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.REALM;

import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import java.util.List;

/** The requests of the CSCFs, as the subscriber gets them. */
final class CscfRequests {
  private CscfRequests() {}

  static ServerName name(String cscf) {
    return new ServerName("sip:" + cscf);
  }

  static ServerAssignment sar(
      String cscf, ServerAssignmentType type, PrivateIdentity owner, PublicIdentity... users) {
    return new ServerAssignment(
        type,
        List.of(users),
        false,
        owner,
        name(cscf),
        SimUnderTest.address(cscf),
        AssignmentDetails.PLAIN,
        0);
  }

  static ServerAssignment sar(
      String cscf,
      ServerAssignmentType type,
      PrivateIdentity owner,
      PublicIdentity user,
      AssignmentDetails details) {
    return new ServerAssignment(
        type, List.of(user), false, owner, name(cscf), SimUnderTest.address(cscf), details, 0);
  }

  static MultimediaAuth.Begin mar(String cscf, PrivateIdentity owner, PublicIdentity user) {
    return new MultimediaAuth.Begin(
        user, owner, name(cscf), SimUnderTest.address(cscf), AuthenticationScheme.AKA, null);
  }

  static IcscfQuery.Authorize uar(PublicIdentity user, String visited, boolean emergency) {
    return new IcscfQuery.Authorize(
        user, PHONE, IcscfQuery.Authorize.Purpose.REGISTRATION, visited, REALM, emergency);
  }
}
