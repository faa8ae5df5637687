import { isListed } from '../hosts.ts';
import type { Service } from '../model/service.ts';
import type { Run, StoredRun } from '../tools/run.ts';

/** The run of a joining gateway. Of what that gateway says for itself, only what narrows is kept. */
export function joinedRun(parent: StoredRun, own: Run, taskId: string, instruction: string): StoredRun {
  const inherited = parent.allowedHosts ?? [];
  // An allowed host also counts as named by the user, so a child cannot add one even to an empty list.
  const narrower = (own.allowedHosts ?? []).filter((host) => isListed(host, inherited));
  return {
    ...parent,
    taskId,
    instruction,
    reviews: [],
    clean: own.clean,
    allowedHosts: narrower.length > 0 ? narrower : inherited,
    services: own.services.map((service) => asInherited(service, parent.services)),
    canAsk: parent.canAsk && own.canAsk,
    approvalTimeoutSeconds: own.approvalTimeoutSeconds ?? parent.approvalTimeoutSeconds,
    secure_execution: parent.secure_execution || own.secure_execution,
    stopOnChangedTool: parent.stopOnChangedTool || own.stopOnChangedTool,
    acceptanceCriteria: own.acceptanceCriteria,
    // Its own OPA server is left out, since that would be sent every action.
    furtherPolicies: [...(parent.furtherPolicies ?? []), { policy: own.policy, cedar: own.cedar }],
  };
}

/** A server keeps the parent's declaration. One that the parent lacks is shut. */
function asInherited(service: Service, parents: readonly Service[]): Service {
  const isSame = ({ name, launch, isOwnBrowser }: Service): boolean =>
    name === service.name && launch === service.launch && !isOwnBrowser === !service.isOwnBrowser;
  return parents.find(isSame) ?? { ...service, isForeign: true };
}
