import { useMemo, type ReactNode } from 'react';
import { wheelCentres, type Vehicle } from '../../cell/vehicle.js';
import { translation } from '../../spatial/transform.js';
import { FRAMED } from './framing.js';
import { groupOf, useDisposal } from './objects.js';
import { solidMeshes } from './solid-meshes.js';
import { wheelSolids } from './wheels.js';

export function VehicleModel({ vehicle }: { vehicle: Vehicle }): ReactNode {
  const model = useMemo(() => {
    const wheels = wheelCentres(vehicle).map((centre, index) =>
      groupOf(solidMeshes(wheelSolids(vehicle, index)), translation(centre)),
    );
    return groupOf([...solidMeshes(vehicle.solids), ...wheels]);
  }, [vehicle]);
  useDisposal(model);
  return <primitive object={model} name={FRAMED} userData-isRobot />;
}
