import type { ReactNode } from 'react';
import '../styles/cell.css';
import '../styles/program.css';
import { Equipment } from './cell/equipment.js';
import { Items } from './cell/items.js';
import { Job } from './cell/job.js';
import { ByHand } from './cell/by-hand.js';

export function Cell(): ReactNode {
  return (
    <>
      <Job />
      <ByHand />
      <Items />
      <Equipment />
    </>
  );
}
