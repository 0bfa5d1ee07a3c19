// The form of a user of the API and the console.

export const ROLES = new Map([
  ["read-only", "Read-only"],
  ["support", "Support"],
  ["provisioning", "Provisioning"],
  ["admin", "Admin"],
]);

export const user = {
  noun: "user",
  plural: "Users",
  path: "/users",
  role: "admin",
  name: { label: "Name", example: "ann", format: "word", wide: true },
  about: "A new role applies at once. A new password ends the user's sessions.",
  deletion: "Its tokens and sessions end at once. The history keeps its name.",
  fresh: { role: "read-only" },
  fields: [
    {
      type: "section",
      label: "Access",
      hint: "Support edits service data, deregisters and suspends. Provisioning also changes subscribers and SIMs. An admin may do everything.",
      fields: [
        { key: "role", label: "Role", type: "choice", options: [...ROLES], wide: true },
        {
          key: "password",
          label: "Password",
          type: "secret",
          wide: true,
          hint: "For the console; at least 8 characters. Leave it empty to keep the stored one.",
        },
      ],
    },
  ],
};
