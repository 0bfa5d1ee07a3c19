// The console: the sign-in form, or the shell with the view that the address names.
import { route } from "./base/router.js";
import { session } from "./base/session.js";
import { apn } from "./forms/apn.js";
import { editor } from "./forms/editor.js";
import { peer, server } from "./forms/hosts.js";
import { profile } from "./forms/profile.js";
import { subscriber } from "./forms/subscriber.js";
import { user } from "./forms/user.js";
import { apns } from "./views/apns.js";
import { audit } from "./views/audit.js";
import { peers, servers } from "./views/hosts.js";
import { overview } from "./views/overview.js";
import { profiles } from "./views/profiles.js";
import { refusals } from "./views/refusals.js";
import { search } from "./views/search.js";
import { shell } from "./views/shell.js";
import { signIn } from "./views/sign-in.js";
import { sims } from "./views/sims.js";
import { tab } from "./views/subscriber/frame.js";
import { history } from "./views/subscriber/history.js";
import { identities } from "./views/subscriber/identities.js";
import { past } from "./views/subscriber/past.js";
import { serviceData, textEditor } from "./views/subscriber/service-data.js";
import { services, servicesEditor } from "./views/subscriber/services.js";
import { watchers } from "./views/subscriber/watchers.js";
import { subscribers } from "./views/subscribers.js";
import { trace } from "./views/trace.js";
import { tokens, users } from "./views/users.js";

const VIEWS = {
  "/": overview,
  "/search": search,
  "/subscribers": subscribers,
  "/subscribers/*": tab("Identities", identities),
  "/subscribers/*/services": tab("Services", services),
  "/subscribers/*/services/*": tab("Services", servicesEditor),
  "/subscribers/*/data": tab("Service data", serviceData),
  "/subscribers/*/data/*": tab("Service data", textEditor),
  "/subscribers/*/watchers": tab("Watchers", watchers),
  "/subscribers/*/history": tab("History", history),
  "/subscribers/*/history/*": tab("History", past),
  "/subscribers/*/edit": editor(subscriber),
  "/new/subscribers": editor(subscriber),
  "/sims": sims,
  "/service-profiles": profiles,
  "/service-profiles/*": editor(profile),
  "/new/service-profiles": editor(profile),
  "/apns": apns,
  "/apns/*": editor(apn),
  "/new/apns": editor(apn),
  "/application-servers": servers,
  "/application-servers/*": editor(server),
  "/new/application-servers": editor(server),
  "/peers": peers,
  "/peers/*": editor(peer),
  "/new/peers": editor(peer),
  "/users": users,
  "/users/*": editor(user),
  "/users/*/tokens": tokens,
  "/new/users": editor(user),
  "/audit": audit,
  "/trace": trace,
  "/refusals": refusals,
};

const app = document.getElementById("app");

function open() {
  const { frame, show } = shell();
  app.replaceChildren(frame);
  route(VIEWS, show);
}

if (session.role) {
  open();
} else {
  app.replaceChildren(signIn(open));
  app.querySelector("input").focus();
}
