import { Matrix4 } from 'three';
import { URDFJoint, URDFLink, URDFRobot } from 'urdf-loader/src/URDFClasses.js';
import { toolPose } from '../../src/kinematics/forward.js';
import { microsEach } from './measure.js';

function placeAt(object, transform) {
  new Matrix4().set(...transform, 0, 0, 0, 1).decompose(object.position, object.quaternion, object.scale);
  return object;
}

/** FK as urdf-loader does it, on the objects that its parser would make, without visuals. */
export function urdfLoaderFk({ chain, postures }) {
  const root = new URDFRobot();
  let link = root;
  const joints = chain.axes.map(({ origin, type }) => {
    const joint = Object.assign(placeAt(new URDFJoint(), origin), { jointType: type, ignoreLimits: true });
    joint.axis.set(0, 0, 1);
    link.add(joint);
    joint.add((link = new URDFLink()));
    return joint;
  });
  const tool = placeAt(new URDFLink(), chain.lastFromTool);
  link.add(tool);

  function fk(q) {
    for (let j = 0; j < joints.length; j++) joints[j].setJointValue(q[j]);
    root.updateMatrixWorld();
  }

  fk(postures[0]);
  const theirs = tool.matrixWorld.clone().transpose().elements;
  if (toolPose(chain, postures[0]).some((value, index) => !(Math.abs(value - theirs[index]) < 1e-9)))
    throw new Error('urdf-loader was given a different arm');
  return microsEach(postures.length, () => postures.forEach(fk));
}
